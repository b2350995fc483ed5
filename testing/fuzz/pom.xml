<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.orcaclip</groupId>
    <artifactId>orcaclip</artifactId>
    <version>${revision}</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>fuzz</artifactId>
  <name>fuzz</name>
  <description>Fuzzes the demuxers and the playlist parser with Jazzer. Run by .ci/steps/35-fuzz.</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <!-- For each target. -->
    <fuzz.duration>20s</fuzz.duration>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.orcaclip</groupId>
      <artifactId>clip-api</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.orcaclip</groupId>
      <artifactId>test-archive</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.code-intelligence</groupId>
      <artifactId>jazzer-junit</artifactId>
      <version>0.30.0</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- Jazzer fuzzes one target in a JVM. Its corpus and its finds go under the working directory. -->
          <reuseForks>false</reuseForks>
          <workingDirectory>${project.build.directory}</workingDirectory>
          <argLine>-Xmx256m</argLine>
          <environmentVariables><JAZZER_FUZZ>1</JAZZER_FUZZ></environmentVariables>
          <systemPropertyVariables>
            <jazzer.instrument>io.orcaclip.clip.**,io.orcaclip.hls.**</jazzer.instrument>
            <jazzer.custom_hook_includes>io.orcaclip.clip.**:io.orcaclip.hls.**</jazzer.custom_hook_includes>
            <!-- This hook allocates kilobytes for each character that a pattern tests, which would count as the reader's. -->
            <jazzer.disabled_hooks>com.code_intelligence.jazzer.sanitizers.RegexRoadblocks</jazzer.disabled_hooks>
            <!-- Jazzer holds each input to @Timeout. JUnit would hold the whole run to it. -->
            <junit.jupiter.execution.timeout.mode>disabled</junit.jupiter.execution.timeout.mode>
            <jazzer.max_duration>${fuzz.duration}</jazzer.max_duration>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
