<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.orcaclip</groupId>
    <artifactId>orcaclip</artifactId>
    <version>${revision}</version>
  </parent>

  <artifactId>examples</artifactId>
  <name>examples</name>
  <description>Applications on orcaclip's public API.</description>
  <packaging>pom</packaging>

  <modules>
    <module>cli-kit</module>
    <module>training-set</module>
    <module>clip-worker</module>
    <module>noise-analysis</module>
    <module>model-scoring</module>
    <module>model-scan</module>
    <module>python</module>
  </modules>

  <properties>
    <!-- An application names its main class here. It is then run as `java -jar target/<artifactId>.jar`. -->
    <main.class/>
    <!-- A module that is never run by itself sets this, and gets no target/lib. -->
    <lib.skip>false</lib.skip>
  </properties>

  <build>
    <finalName>${project.artifactId}</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifest>
              <mainClass>${main.class}</mainClass>
              <addClasspath>true</addClasspath>
              <classpathPrefix>lib/</classpathPrefix>
              <classpathLayoutType>custom</classpathLayoutType>
              <!-- The names that copy-dependencies gives. The group keeps two "annotations" jars apart. -->
              <customClasspathLayout>$${artifact.groupId}.$${artifact.artifactId}-$${artifact.baseVersion}$${dashClassifier?}.$${artifact.extension}</customClasspathLayout>
              <addDefaultImplementationEntries>true</addDefaultImplementationEntries>
            </manifest>
            <manifestEntries>
              <!-- Without it, Java 24 and later warn when ffmpeg's libraries load. -->
              <Enable-Native-Access>ALL-UNNAMED</Enable-Native-Access>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <id>lib</id>
            <phase>package</phase>
            <goals><goal>copy-dependencies</goal></goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <prependGroupId>true</prependGroupId>
              <outputDirectory>${project.build.directory}/lib</outputDirectory>
              <silent>true</silent>
              <skip>${lib.skip}</skip>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>integration-test</goal>
              <goal>verify</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- Spark is a download of over 200 MB, so its job is built only with -Pspark. -->
    <profile>
      <id>spark</id>
      <modules><module>spark-backfill</module></modules>
    </profile>
  </profiles>
</project>
