<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.orcaclip</groupId>
    <artifactId>examples</artifactId>
    <version>${revision}</version>
  </parent>

  <artifactId>embedding</artifactId>
  <name>embedding</name>
  <description>Tests of orcaclip from outside: the starter project, the JBang scripts, the notebook and the README.</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
  </properties>

  <!-- What the scripts and the notebook name. Without -Pinstalled, they run on these jars, from target/lib. -->
  <dependencies>
    <dependency>
      <groupId>io.orcaclip</groupId>
      <artifactId>clip-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
    </dependency>
    <dependency>
      <groupId>com.github.wendykierp</groupId>
      <artifactId>JTransforms</artifactId>
      <version>3.2</version>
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

  <profiles>
    <!-- The slow tests: the library is installed in a scratch repository, and Maven resolves every class path. -->
    <profile>
      <id>installed</id>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-failsafe-plugin</artifactId>
            <configuration>
              <systemPropertyVariables>
                <embedding.maven>${maven.home}/bin/mvn</embedding.maven>
                <embedding.repository>${settings.localRepository}</embedding.repository>
              </systemPropertyVariables>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
