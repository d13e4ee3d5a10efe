<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.quarkiverse.cerebral</groupId>
    <artifactId>quarkus-cerebral-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>quarkus-cerebral-integration-tests</artifactId>
  <name>Quarkus Cerebral - Integration Tests</name>
  <packaging>pom</packaging>

  <modules>
    <module>support</module>
    <module>codestart</module>
    <module>conformance</module>
    <module>forms</module>
    <module>processes</module>
    <module>benchmarks</module>
  </modules>

  <profiles>
    <!-- Kotlin's compiler is slow, so .ci/compatibility runs this. -->
    <profile>
      <id>kotlin</id>
      <modules>
        <module>kotlin</module>
      </modules>
    </profile>
  </profiles>
</project>
