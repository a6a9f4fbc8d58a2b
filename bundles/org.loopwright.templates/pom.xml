<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.loopwright</groupId>
    <artifactId>org.loopwright.bundles</artifactId>
    <version>0.2.0-SNAPSHOT</version>
  </parent>
  <artifactId>org.loopwright.templates</artifactId>
  <packaging>eclipse-plugin</packaging>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <executions>
          <execution>
            <id>copy-examples</id>
            <phase>generate-sources</phase>
            <goals><goal>run</goal></goals>
            <configuration>
              <!-- A class loader cannot list a folder, so the names go into an index. -->
              <target>
                <property name="package" location="src-gen/org/loopwright/templates"/>
                <fileset id="examples" dir="${root.dir}/examples" excludes="**/results/** **/.*"/>
                <delete dir="src-gen"/>
                <copy todir="${package}/examples"><fileset refid="examples"/></copy>
                <pathconvert property="index" refid="examples" dirsep="/" pathsep="${line.separator}">
                  <regexpmapper from=".*/examples/(.*)" to="\1" handledirsep="true"/>
                </pathconvert>
                <echo file="${package}/examples.txt" encoding="UTF-8" message="${index}"/>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
