@echo off
rem Starts Chaoswarm on Windows. JAVA_OPTS adds options for the JVM, and CHAOSWARM_CLASSPATH classes.
setlocal
set "CHAOSWARM_JAVA=java"
if defined JAVA_HOME set "CHAOSWARM_JAVA=%JAVA_HOME%\bin\java.exe"
set "CHAOSWARM_JAR=%~dp0lib\chaoswarm.jar"
if exist "%~dp0pom.xml" set "CHAOSWARM_JAR=%~dp0target\chaoswarm.jar"
if not exist "%CHAOSWARM_JAR%" goto missing
set "CHAOSWARM_FLAGS=-XX:MaxRAMPercentage=75 -XX:-UsePerfData"
rem The JVM's own log would otherwise go to standard output, into the results.
set "CHAOSWARM_FLAGS=%CHAOSWARM_FLAGS% -Xlog:disable -Xlog:all=error,cds*=off:stderr"
rem The JVM refuses a second collector, so one that the user has chosen stands.
set | findstr /r /i "^JAVA_OPTS=.*+Use.*GC ^JAVA_TOOL_OPTIONS=.*+Use.*GC ^JDK_JAVA_OPTIONS=.*+Use.*GC ^_JAVA_OPTIONS=.*+Use.*GC" >nul
if errorlevel 1 set "CHAOSWARM_FLAGS=%CHAOSWARM_FLAGS% -XX:+UseSerialGC -Xmn16m"
if defined CHAOSWARM_CLASSPATH set "CHAOSWARM_JAR=%CHAOSWARM_JAR%;%CHAOSWARM_CLASSPATH%"
"%CHAOSWARM_JAVA%" %CHAOSWARM_FLAGS% --enable-native-access=ALL-UNNAMED --add-exports java.base/jdk.internal.module=ALL-UNNAMED %JAVA_OPTS% -cp "%CHAOSWARM_JAR%" io.chaoswarm.cli.Main %*
exit /b %ERRORLEVEL%

:missing
>&2 echo error: "%CHAOSWARM_JAR%" is missing; unpack the whole archive, or in a checkout run: mvn package -DskipTests
exit /b 2
