<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.orcaclip</groupId>
    <artifactId>examples</artifactId>
    <version>${revision}</version>
  </parent>

  <artifactId>python-bridge</artifactId>
  <name>python-bridge</name>
  <description>The Java process behind the Python package.</description>

  <properties>
    <main.class>io.orcaclip.python.Main</main.class>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.orcaclip</groupId>
      <artifactId>model-scan</artifactId>
    </dependency>
    <dependency>
      <groupId>io.orcaclip</groupId>
      <artifactId>model-scoring</artifactId>
    </dependency>
  </dependencies>
</project>
