<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.orcaclip</groupId>
    <artifactId>examples</artifactId>
    <version>${revision}</version>
  </parent>

  <artifactId>noise-analysis</artifactId>
  <name>noise-analysis</name>
  <description>Spectra and levels from the PCM stream: the PSD pipeline, the noise archive, and surveys.</description>

  <properties>
    <main.class>io.orcaclip.noise.cli.Main</main.class>
    <duckdb.platform>linux_amd64</duckdb.platform>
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
      <exclusions>
        <exclusion>
          <groupId>junit</groupId>
          <artifactId>junit</artifactId>
        </exclusion>
      </exclusions>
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
      <groupId>com.fasterxml.jackson.dataformat</groupId>
      <artifactId>jackson-dataformat-yaml</artifactId>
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
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <!--
    DuckDB inflates its 60 MB library from its jar at every start, which takes half a second. The command's class path
    therefore begins with an uncompressed copy for this platform. On any other, the one in DuckDB's jar is found.
  -->
  <build>
    <plugins>
      <plugin><artifactId>maven-source-plugin</artifactId></plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <systemPropertyVariables>
            <!-- Tests read the pipeline's warnings. -->
            <org.slf4j.simpleLogger.log.io.orcaclip.noise>warn</org.slf4j.simpleLogger.log.io.orcaclip.noise>
          </systemPropertyVariables>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <id>duckdb-library</id>
            <phase>prepare-package</phase>
            <goals><goal>unpack-dependencies</goal></goals>
            <configuration>
              <includeArtifactIds>duckdb_jdbc</includeArtifactIds>
              <includes>libduckdb_java.so_${duckdb.platform}</includes>
              <outputDirectory>${project.build.directory}/duckdb</outputDirectory>
              <silent>true</silent>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <id>default-jar</id>
            <configuration>
              <archive>
                <manifestEntries><Class-Path>lib/noise-analysis-duckdb.jar</Class-Path></manifestEntries>
              </archive>
            </configuration>
          </execution>
          <execution>
            <id>duckdb-library</id>
            <phase>package</phase>
            <goals><goal>jar</goal></goals>
            <configuration combine.self="override">
              <classifier>duckdb</classifier>
              <attach>false</attach>
              <classesDirectory>${project.build.directory}/duckdb</classesDirectory>
              <outputDirectory>${project.build.directory}/lib</outputDirectory>
              <archive><compress>false</compress></archive>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>duckdb-linux-arm64</id>
      <activation><os><name>linux</name><arch>aarch64</arch></os></activation>
      <properties><duckdb.platform>linux_arm64</duckdb.platform></properties>
    </profile>
    <profile>
      <id>duckdb-mac</id>
      <activation><os><family>mac</family></os></activation>
      <properties><duckdb.platform>osx_universal</duckdb.platform></properties>
    </profile>
  </profiles>
</project>
