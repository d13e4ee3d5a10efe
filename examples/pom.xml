<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.quarkiverse.cerebral</groupId>
    <artifactId>quarkus-cerebral-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>quarkus-cerebral-examples</artifactId>
  <name>Quarkus Cerebral - Examples</name>
  <packaging>pom</packaging>

  <modules>
    <module>tickets</module>
    <module>todomvc</module>
    <module>conduit</module>
  </modules>

  <dependencies>
    <dependency>
      <groupId>io.quarkiverse.cerebral</groupId>
      <artifactId>quarkus-cerebral</artifactId>
    </dependency>
    <!-- These two make pages live. -->
    <dependency>
      <groupId>io.quarkus</groupId>
      <artifactId>quarkus-qute</artifactId>
    </dependency>
    <dependency>
      <groupId>io.quarkus</groupId>
      <artifactId>quarkus-websockets-next</artifactId>
    </dependency>

    <dependency>
      <groupId>io.quarkus</groupId>
      <artifactId>quarkus-junit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.assertj</groupId>
      <artifactId>assertj-core</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.quarkiverse.cerebral</groupId>
      <artifactId>quarkus-cerebral-test-support</artifactId>
      <scope>test</scope>
    </dependency>
    <!-- Only so that this reactor builds the extension first. Your own application needs no such dependency. -->
    <dependency>
      <groupId>io.quarkiverse.cerebral</groupId>
      <artifactId>quarkus-cerebral-deployment</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <scope>test</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>

  <build>
    <pluginManagement>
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
          </executions>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>
</project>
