<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.quarkiverse.cerebral</groupId>
    <artifactId>quarkus-cerebral-integration-tests</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>quarkus-cerebral-benchmarks</artifactId>
  <name>Quarkus Cerebral - Benchmarks</name>
  <description>A normal build only compiles and lints these. The run script packages and runs them, with -Pbenchmarks.</description>
  <packaging>pom</packaging>

  <modules>
    <module>engine</module>
    <module>web/by-hand</module>
    <module>web/cerebral</module>
    <module>live</module>
    <module>startup/by-hand</module>
    <module>startup/cerebral</module>
  </modules>
</project>
