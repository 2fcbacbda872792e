<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.tactus</groupId>
    <artifactId>tactus-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>tactus-engraver</artifactId>
  <name>Tactus engraver</name>
  <description>Runs Verovio in a process of its own. scripts/engraver adds Verovio itself.</description>

  <properties>
    <chicory.version>1.7.5</chicory.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>com.dylibso.chicory</groupId>
      <artifactId>runtime</artifactId>
      <version>${chicory.version}</version>
    </dependency>
    <dependency>
      <groupId>com.dylibso.chicory</groupId>
      <artifactId>build-time-compiler</artifactId>
      <version>${chicory.version}</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>
</project>
