@echo off
rem Runs Spikewire from an unpacked archive.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" -XX:MaxRAMPercentage=60 -XX:MaxNewSize=300m -XX:+UseParallelGC %JAVA_OPTS% -cp "%~dp0lib\*" org.spikewire.cli.Spikewire %*
exit /b %ERRORLEVEL%
