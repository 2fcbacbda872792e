@echo off
rem Starts Tactus with the Java that TACTUS_JAVA names, else JAVA_HOME's, else the one on the PATH.
setlocal
set "java=java"
if exist "%JAVA_HOME%\bin\java.exe" set "java=%JAVA_HOME%\bin\java.exe"
if defined TACTUS_JAVA set "java=%TACTUS_JAVA%"
"%java%" "@%~dp0..\lib\java.options" "-Dtactus.home=%~dp0.." %TACTUS_OPTIONS% -cp "%~dp0..\lib\*" org.tactus.cli.Main %*
exit /b %errorlevel%
