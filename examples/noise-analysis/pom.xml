<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.orcaclip</groupId>
    <artifactId>examples</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>noise-analysis</artifactId>
  <name>noise-analysis</name>
  <description>Spectra and levels from the PCM stream: the PSD pipeline, the noise archive, and surveys.</description>

  <properties>
    <main.class>io.orcaclip.noise.cli.Main</main.class>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.orcaclip</groupId>
      <artifactId>clip-api</artifactId>
    </dependency>
    <dependency>
      <groupId>io.orcaclip</groupId>
      <artifactId>cli-kit</artifactId>
    </dependency>
    <dependency>
      <groupId>com.github.wendykierp</groupId>
      <artifactId>JTransforms</artifactId>
      <version>3.2</version>
    </dependency>
    <dependency>
      <groupId>org.duckdb</groupId>
      <artifactId>duckdb_jdbc</artifactId>
      <version>1.5.6.0</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
      <version>3.6.1</version>
    </dependency>
    <dependency>
      <groupId>org.jfree</groupId>
      <artifactId>jfreechart</artifactId>
    </dependency>
    <dependency>
      <groupId>io.orcaclip</groupId>
      <artifactId>test-archive</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
