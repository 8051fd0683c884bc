@echo off
rem Starts Chaoswarm on Windows. JAVA_OPTS adds options for the JVM.
setlocal
set "CHAOSWARM_JAVA=java"
if defined JAVA_HOME set "CHAOSWARM_JAVA=%JAVA_HOME%\bin\java.exe"
set "CHAOSWARM_JAR=%~dp0lib\chaoswarm.jar"
if exist "%~dp0pom.xml" set "CHAOSWARM_JAR=%~dp0target\chaoswarm.jar"
if not exist "%CHAOSWARM_JAR%" goto missing
"%CHAOSWARM_JAVA%" --add-modules jdk.incubator.vector -XX:MaxRAMPercentage=75 %JAVA_OPTS% -jar "%CHAOSWARM_JAR%" %*
exit /b %ERRORLEVEL%

:missing
>&2 echo error: "%CHAOSWARM_JAR%" is missing; unpack the whole archive, or in a checkout run: mvn package -DskipTests
exit /b 2
