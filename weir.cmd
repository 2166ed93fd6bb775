@echo off
rem Runs Weir on Windows, building it first if its jar is missing. After changing the sources, delete target\weir.jar.
setlocal
set "jar=%~dp0target\weir.jar"
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java"
if not exist "%jar%" call mvn -B -q -f "%~dp0pom.xml" -Dmaven.test.skip=true package 1>&2
if not exist "%jar%" exit /b 125
"%java%" -XX:+UseSerialGC -XX:MaxRAMPercentage=75 -Xms32m -Xlog:disable %WEIR_JAVA_OPTIONS% -jar "%jar%" %*
exit /b %errorlevel%
