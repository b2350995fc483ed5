<?xml version="1.0" encoding="UTF-8"?>
<!-- target/orcaclip: a folder that runs anywhere with a JRE. Paths are relative to this module. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
          xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 https://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <id>distribution</id>
  <formats>
    <format>dir</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <files>
    <file>
      <source>../../orcaclip</source>
      <outputDirectory>bin</outputDirectory>
      <fileMode>0755</fileMode>
    </file>
    <file>
      <source>../../LICENSE</source>
    </file>
    <file>
      <source>../cli-kit/src/sh/classes.sh</source>
      <outputDirectory>lib</outputDirectory>
    </file>
    <!-- Copied over an older installation, this disowns the class archive of the older jars. -->
    <file>
      <source>src/assembly/classes.for</source>
      <outputDirectory>lib</outputDirectory>
    </file>
    <file>
      <source>${project.build.directory}/clip-worker.jar</source>
    </file>
    <file>
      <source>../noise-analysis/target/noise-analysis.jar</source>
    </file>
    <file>
      <source>../model-scoring/target/model-scoring.jar</source>
    </file>
    <file>
      <source>../model-scan/target/model-scan.jar</source>
    </file>
  </files>
  <dependencySets>
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <outputFileNameMapping>${artifact.groupId}.${artifact.artifactId}-${artifact.baseVersion}${dashClassifier?}.${artifact.extension}</outputFileNameMapping>
    </dependencySet>
  </dependencySets>
  <fileSets>
    <!-- The applications share one lib folder. A jar's name has its version, so they cannot clash. -->
    <fileSet>
      <directory>../noise-analysis/target/lib</directory>
      <outputDirectory>lib</outputDirectory>
    </fileSet>
    <fileSet>
      <directory>../model-scoring/target/lib</directory>
      <outputDirectory>lib</outputDirectory>
    </fileSet>
    <fileSet>
      <directory>../model-scan/target/lib</directory>
      <outputDirectory>lib</outputDirectory>
    </fileSet>
    <fileSet>
      <directory>../sample-archive</directory>
      <outputDirectory>sample-archive</outputDirectory>
      <includes>
        <include>rpi_*/**</include>
        <include>*.csv</include>
        <include>*.json</include>
      </includes>
    </fileSet>
    <!-- Present only if examples/clip-browser/build has run. -->
    <fileSet>
      <directory>../clip-browser/dist</directory>
      <outputDirectory>page</outputDirectory>
    </fileSet>
  </fileSets>
</assembly>
