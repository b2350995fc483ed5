<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.orcaclip</groupId>
    <artifactId>examples</artifactId>
    <version>${revision}</version>
  </parent>

  <artifactId>model-scan</artifactId>
  <name>model-scan</name>
  <description>Runs a model over the archive, and searches what it gave.</description>

  <properties>
    <main.class>io.orcaclip.scan.cli.Main</main.class>
  </properties>

  <dependencies>
    <!-- For its check of silence and hum, so that a scan and an export agree on what is dead. -->
    <dependency>
      <groupId>io.orcaclip</groupId>
      <artifactId>training-set</artifactId>
    </dependency>
    <dependency>
      <groupId>com.microsoft.onnxruntime</groupId>
      <artifactId>onnxruntime</artifactId>
      <optional>true</optional>
    </dependency>
    <!-- The practice command writes its archive as the tests do. -->
    <dependency>
      <groupId>io.orcaclip</groupId>
      <artifactId>test-archive</artifactId>
      <optional>true</optional>
    </dependency>
  </dependencies>
</project>
