<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.quarkiverse.cerebral</groupId>
    <artifactId>quarkus-cerebral-benchmarks</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>quarkus-cerebral-web-benchmark-cerebral</artifactId>
  <name>Quarkus Cerebral - Web Benchmark - Cerebral</name>

  <dependencies>
    <dependency>
      <groupId>io.quarkiverse.cerebral</groupId>
      <artifactId>quarkus-cerebral</artifactId>
    </dependency>
    <!-- Only so that Maven builds it first. -->
    <dependency>
      <groupId>io.quarkiverse.cerebral</groupId>
      <artifactId>quarkus-cerebral-deployment</artifactId>
      <type>pom</type>
      <scope>test</scope>
      <version>${project.version}</version>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>io.quarkus</groupId>
      <artifactId>quarkus-qute</artifactId>
    </dependency>
    <dependency>
      <groupId>io.quarkus</groupId>
      <artifactId>quarkus-redis-client</artifactId>
    </dependency>
  </dependencies>

  <profiles>
    <profile>
      <id>benchmarks</id>
      <build>
        <plugins>
          <plugin>
            <groupId>io.quarkus</groupId>
            <artifactId>quarkus-maven-plugin</artifactId>
            <executions>
              <execution>
                <goals>
                  <goal>build</goal>
                </goals>
              </execution>
              <execution>
                <id>redis</id>
                <goals>
                  <goal>build</goal>
                </goals>
                <configuration>
                  <properties>
                    <quarkus.cerebral.store>redis</quarkus.cerebral.store>
                    <quarkus.package.output-directory>redis-app</quarkus.package.output-directory>
                  </properties>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
