<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.loopwright</groupId>
    <artifactId>org.loopwright.bundles</artifactId>
    <version>0.2.0-SNAPSHOT</version>
  </parent>
  <artifactId>org.loopwright.xlsx</artifactId>
  <packaging>eclipse-plugin</packaging>

  <!-- The reader of workbooks is no OSGi bundle, so it is embedded with the libraries that only it needs.
       Stax2 has the version that JSBML has, since the command line puts both on one class path. -->
  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.8.1</version>
        <executions>
          <execution>
            <phase>initialize</phase>
            <goals><goal>copy</goal></goals>
            <configuration>
              <outputDirectory>lib</outputDirectory>
              <stripVersion>true</stripVersion>
              <overWriteReleases>true</overWriteReleases>
              <artifactItems>
                <item><groupId>org.dhatim</groupId><artifactId>fastexcel-reader</artifactId><version>0.20.2</version></item>
                <item><groupId>com.fasterxml</groupId><artifactId>aalto-xml</artifactId><version>1.3.3</version></item>
                <item><groupId>org.codehaus.woodstox</groupId><artifactId>stax2-api</artifactId><version>4.2.2</version></item>
                <item><groupId>org.apache.commons</groupId><artifactId>commons-compress</artifactId><version>1.28.0</version></item>
                <item><groupId>org.apache.commons</groupId><artifactId>commons-lang3</artifactId><version>3.18.0</version></item>
              </artifactItems>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
