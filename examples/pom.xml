<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.orcaclip</groupId>
    <artifactId>orcaclip</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>examples</artifactId>
  <name>examples</name>
  <description>Applications on orcaclip's public API.</description>
  <packaging>pom</packaging>

  <modules>
    <module>cli-kit</module>
    <module>clip-worker</module>
    <module>noise-analysis</module>
    <module>model-scoring</module>
    <module>benchmarks</module>
  </modules>
</project>
