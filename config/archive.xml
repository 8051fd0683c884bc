<?xml version="1.0" encoding="UTF-8"?>
<!-- The command line, for machines without the checkout or Maven. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>bin</id>
  <formats>
    <format>zip</format>
    <format>tar.gz</format>
  </formats>
  <files>
    <file>
      <source>chaoswarm</source>
      <fileMode>0755</fileMode>
      <lineEnding>unix</lineEnding>
    </file>
    <file>
      <source>chaoswarm.cmd</source>
      <lineEnding>dos</lineEnding>
    </file>
    <file>
      <source>${project.build.directory}/chaoswarm.jar</source>
      <outputDirectory>lib</outputDirectory>
    </file>
  </files>
  <fileSets>
    <fileSet>
      <includes>
        <include>README.md</include>
        <include>config/spark.xml</include>
        <include>docs/**</include>
        <include>examples/**</include>
      </includes>
      <excludes>
        <exclude>**/target/**</exclude>
      </excludes>
    </fileSet>
  </fileSets>
</assembly>
