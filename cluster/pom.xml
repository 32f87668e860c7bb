<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>throng</groupId>
    <artifactId>throng-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>throng-cluster</artifactId>
  <description>The Apache Spark job.</description>

  <properties>
    <spark.version>4.3.0</spark.version>
    <oldest.spark.version>3.5.10</oldest.spark.version>
    <test.jvm.options>${test.brief.options}</test.jvm.options>
  </properties>

  <dependencies>
    <!-- All three, and before Spark, so that the job's libraries have the same versions as the command's. -->
    <dependency>
      <groupId>throng</groupId>
      <artifactId>throng-engine</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>throng</groupId>
      <artifactId>throng-io</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>throng</groupId>
      <artifactId>throng-cli</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-core_2.13</artifactId>
      <version>${spark.version}</version>
      <scope>provided</scope>
      <exclusions>
        <!-- They would clash with the command's logging in tests. -->
        <exclusion>
          <groupId>org.apache.logging.log4j</groupId>
          <artifactId>log4j-slf4j2-impl</artifactId>
        </exclusion>
        <exclusion>
          <groupId>org.apache.logging.log4j</groupId>
          <artifactId>log4j-1.2-api</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>license-maven-plugin</artifactId>
        <version>2.7.1</version>
        <executions>
          <execution>
            <phase>prepare-package</phase>
            <goals>
              <goal>add-third-party</goal>
            </goals>
            <configuration>
              <outputDirectory>${project.build.outputDirectory}/META-INF</outputDirectory>
              <excludedScopes>test,provided</excludedScopes>
              <!-- What the jar leaves out, below. JobJarIT holds the list to the jar. -->
              <excludedGroups>throng|hadoop|luben|slf4j|commons-logging|commons-pool|airlift|jts|xerial|findbugs|errorprone|javax.annotation|jspecify</excludedGroups>
              <excludedArtifacts>parquet-(column|common|encoding|hadoop|jackson)</excludedArtifacts>
              <force>true</force>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <outputFile>${project.build.directory}/throng-spark.jar</outputFile>
              <createDependencyReducedPom>false</createDependencyReducedPom>
              <artifactSet>
                <excludes>
                  <!-- Spark's own are used. Native code cannot be relocated. -->
                  <exclude>org.apache.hadoop:*</exclude>
                  <exclude>com.github.luben:*</exclude>
                  <exclude>org.slf4j:*</exclude>
                  <exclude>commons-logging:*</exclude>
                  <!-- Only reading tables and the report need these. -->
                  <exclude>org.apache.parquet:parquet-column</exclude>
                  <exclude>org.apache.parquet:parquet-common</exclude>
                  <exclude>org.apache.parquet:parquet-encoding</exclude>
                  <exclude>org.apache.parquet:parquet-hadoop</exclude>
                  <exclude>org.apache.parquet:parquet-jackson</exclude>
                  <exclude>commons-pool:*</exclude>
                  <exclude>io.airlift:*</exclude>
                  <exclude>org.locationtech.jts:*</exclude>
                  <exclude>org.xerial.snappy:*</exclude>
                  <!-- Annotations. -->
                  <exclude>com.google.code.findbugs:*</exclude>
                  <exclude>com.google.errorprone:*</exclude>
                  <exclude>javax.annotation:*</exclude>
                  <exclude>org.jspecify:*</exclude>
                </excludes>
              </artifactSet>
              <filters>
                <filter>
                  <artifact>*:*</artifact>
                  <excludes>
                    <!-- These would take over Spark's logging and XML parsing. -->
                    <exclude>log4j2.xml</exclude>
                    <exclude>META-INF/services/javax.xml.*</exclude>
                    <exclude>**/module-info.class</exclude>
                    <!-- The report's chart library. -->
                    <exclude>META-INF/resources/**</exclude>
                    <exclude>META-INF/MANIFEST.MF</exclude>
                    <exclude>META-INF/DEPENDENCIES</exclude>
                  </excludes>
                </filter>
                <filter>
                  <!-- Its bundled validators of XML schemas, which are never called. -->
                  <artifact>com.fasterxml.woodstox:woodstox-core</artifact>
                  <excludes>
                    <exclude>com/ctc/wstx/msv/**</exclude>
                    <exclude>com/ctc/wstx/shaded/**</exclude>
                    <exclude>META-INF/services/**</exclude>
                    <exclude>META-INF/maven/net.java.dev.msv/**</exclude>
                    <exclude>META-INF/maven/com.sun.xml.bind.jaxb/**</exclude>
                  </excludes>
                </filter>
              </filters>
              <!-- Spark's class path comes before the job's. JSBML and its helpers stay put: they find classes by name. -->
              <relocations>
                <relocation>
                  <pattern>com.ctc.wstx.</pattern>
                  <shadedPattern>throng.shaded.com.ctc.wstx.</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>com.google.gson.</pattern>
                  <shadedPattern>throng.shaded.com.google.gson.</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>it.unimi.dsi.</pattern>
                  <shadedPattern>throng.shaded.it.unimi.dsi.</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.apache.commons.</pattern>
                  <shadedPattern>throng.shaded.org.apache.commons.</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.apache.parquet.</pattern>
                  <shadedPattern>throng.shaded.org.apache.parquet.</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.codehaus.</pattern>
                  <shadedPattern>throng.shaded.org.codehaus.</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.ejml.</pattern>
                  <shadedPattern>throng.shaded.org.ejml.</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.hipparchus.</pattern>
                  <shadedPattern>throng.shaded.org.hipparchus.</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.json.simple.</pattern>
                  <shadedPattern>throng.shaded.org.json.simple.</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.jtransforms.</pattern>
                  <shadedPattern>throng.shaded.org.jtransforms.</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.objectweb.asm.</pattern>
                  <shadedPattern>throng.shaded.org.objectweb.asm.</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>pabeles.</pattern>
                  <shadedPattern>throng.shaded.pabeles.</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>picocli.</pattern>
                  <shadedPattern>throng.shaded.picocli.</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>pl.edu.icm.</pattern>
                  <shadedPattern>throng.shaded.pl.edu.icm.</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>shaded.parquet.</pattern>
                  <shadedPattern>throng.shaded.shaded.parquet.</shadedPattern>
                </relocation>
              </relocations>
              <transformers>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
                  <mainClass>throng.cluster.SparkJob</mainClass>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ServicesResourceTransformer"/>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ApacheNoticeResourceTransformer">
                  <addHeader>false</addHeader>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
                  <resource>META-INF/LICENSE</resource>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
                  <resource>META-INF/LICENSE.txt</resource>
                </transformer>
              </transformers>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <!-- Tests named *IT use the job's jar. -->
          <execution>
            <id>packaged</id>
            <phase>integration-test</phase>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <includes>
                <include>**/*IT.java</include>
              </includes>
              <systemPropertyVariables>
                <maven.home>${maven.home}</maven.home>
                <maven.repo.local>${settings.localRepository}</maven.repo.local>
                <spark.version>${spark.version}</spark.version>
                <oldest.spark.version>${oldest.spark.version}</oldest.spark.version>
              </systemPropertyVariables>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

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
          <groupId>org.apache.hadoop</groupId>
          <artifactId>hadoop-client-minicluster</artifactId>
          <version>${hadoop.version}</version>
          <scope>test</scope>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
