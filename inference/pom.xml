<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>throng</groupId>
    <artifactId>throng-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>throng-inference</artifactId>
  <description>Likelihoods of data, and the fitting of parameters to them.</description>

  <dependencies>
    <dependency>
      <groupId>throng</groupId>
      <artifactId>throng-engine</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>throng</groupId>
      <artifactId>throng-theory</artifactId>
      <version>${project.version}</version>
    </dependency>
    <!-- Distributions, special functions, the simplex search and regression. -->
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
      <version>3.6.1</version>
    </dependency>
  </dependencies>

  <profiles>
    <!-- In a profile, so that a build without tests does not download them. -->
    <profile>
      <id>test-libraries</id>
      <activation>
        <property>
          <name>!maven.test.skip</name>
        </property>
      </activation>
      <dependencies>
        <dependency>
          <groupId>throng</groupId>
          <artifactId>throng-engine</artifactId>
          <version>${project.version}</version>
          <type>test-jar</type>
          <scope>test</scope>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
