@echo off
rem Runs Spikewire from an unpacked archive.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
rem Java refuses two collectors, so one that the user chose replaces ours.
set "COLLECTOR=-XX:MaxNewSize=300m -XX:+UseParallelGC"
set "CHOSEN=x %JAVA_OPTS% %JDK_JAVA_OPTIONS% %JAVA_TOOL_OPTIONS%"
set CHOSEN | findstr /r /c:"-XX:+Use[A-Za-z0-9]*GC\>" >nul && set "COLLECTOR="
"%JAVA%" -XX:MaxRAMPercentage=60 %COLLECTOR% %JAVA_OPTS% -cp "%~dp0lib\*" org.spikewire.cli.Spikewire %*
exit /b %ERRORLEVEL%
