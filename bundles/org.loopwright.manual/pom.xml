<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.loopwright</groupId>
    <artifactId>org.loopwright.bundles</artifactId>
    <version>0.2.0-SNAPSHOT</version>
  </parent>
  <artifactId>org.loopwright.manual</artifactId>
  <packaging>eclipse-plugin</packaging>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <executions>
          <execution>
            <id>render-manual</id>
            <phase>generate-resources</phase>
            <goals><goal>run</goal></goals>
            <configuration>
              <target>
                <delete dir="html"/>
                <copy todir="html/docs"><fileset dir="${root.dir}/docs" excludes="**/*.md"/></copy>
                <java sourcefile="${root.dir}/releng/config/RenderManual.java" classpathref="maven.plugin.classpath" fork="true" failonerror="true">
                  <jvmarg value="-XX:TieredStopAtLevel=1"/>
                  <arg file="${root.dir}"/>
                  <arg file="html"/>
                </java>
              </target>
            </configuration>
          </execution>
        </executions>
        <dependencies>
          <dependency><groupId>org.commonmark</groupId><artifactId>commonmark-ext-gfm-tables</artifactId><version>0.27.0</version></dependency>
          <dependency><groupId>org.commonmark</groupId><artifactId>commonmark-ext-heading-anchor</artifactId><version>0.27.0</version></dependency>
        </dependencies>
      </plugin>
    </plugins>
  </build>
</project>
