<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.loopwright</groupId>
    <artifactId>org.loopwright.parent</artifactId>
    <version>0.2.0-SNAPSHOT</version>
    <relativePath>../..</relativePath>
  </parent>
  <artifactId>org.loopwright.sirius.product</artifactId>
  <packaging>eclipse-repository</packaging>

  <properties>
    <!-- Where GMF, GEF Classic and EMF's user interface come from, if sirius.repository does not hold them. -->
    <sirius.dependencies>${sirius.repository}</sirius.dependencies>
  </properties>

  <repositories>
    <repository>
      <id>sirius</id>
      <layout>p2</layout>
      <url>${sirius.repository}</url>
    </repository>
    <repository>
      <id>sirius-dependencies</id>
      <layout>p2</layout>
      <url>${sirius.dependencies}</url>
    </repository>
  </repositories>

  <build>
    <plugins>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>tycho-p2-director-plugin</artifactId>
        <version>${tycho.version}</version>
        <executions>
          <execution>
            <goals>
              <goal>materialize-products</goal>
              <goal>archive-products</goal>
            </goals>
          </execution>
        </executions>
        <configuration>
          <products>
            <product>
              <id>loopwright-sirius</id>
              <rootFolder>loopwright</rootFolder>
            </product>
          </products>
          <storeCreationTime>false</storeCreationTime>
          <formats>
            <linux>tar.gz</linux>
            <macosx>tar.gz</macosx>
          </formats>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.2.0</version>
        <executions>
          <execution>
            <id>macos-app</id>
            <phase>prepare-package</phase>
            <goals><goal>run</goal></goals>
            <configuration>
              <target>
                <ant antfile="${root.dir}/releng/macos/app.xml">
                  <property name="products" location="target/products/loopwright-sirius"/>
                  <property name="version" value="${unqualifiedVersion}"/>
                </ant>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
