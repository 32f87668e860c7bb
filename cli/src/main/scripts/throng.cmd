@echo off
rem Starts Throng on a suitable Java. docs\install.md describes the environment variables.
setlocal
set "LIB=%~dp0..\lib"
set "ADVICE=Install Java 17 or later, or set JAVA_HOME to one."

set "JAVA="
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"
if not defined JAVA for %%j in (java.exe) do set "JAVA=%%~$PATH:j"
if not defined JAVA goto missing
if not exist "%JAVA%" goto missing

set "VERSION="
for %%j in ("%JAVA%") do set "RELEASE=%%~dpj..\release"
if exist "%RELEASE%" for /f "usebackq tokens=1,2 delims==" %%a in ("%RELEASE%") do if "%%a"=="JAVA_VERSION" set "VERSION=%%~b"
rem Only a stub has no release file, and must be asked.
if not defined VERSION for /f "tokens=2,3" %%a in ('call "%JAVA%" -version 2^>^&1') do if "%%a"=="version" set "VERSION=%%~b"
if not defined VERSION goto missing
for /f "delims=.-+" %%v in ("%VERSION%") do set "MAJOR=%%v"
if %MAJOR% LSS 17 goto old

set "CHOICES=%JAVA_OPTS% %THRONG_OPTS% %JAVA_TOOL_OPTIONS% %JDK_JAVA_OPTIONS% "
set "CHOICES=%CHOICES:"=%"
set "DROPPED=none"
if not "%CHOICES:GC =%"=="%CHOICES%" set "DROPPED=collector"
set "FLAGS="
for /f "usebackq eol=# tokens=1,2,3" %%a in ("%LIB%\jvm.options") do if %MAJOR% GEQ %%a if not "%%b"=="%DROPPED%" call set "FLAGS=%%FLAGS%% %%c"

set "JARS=%LIB%\throng.jar"
if defined THRONG_CLASSPATH set "JARS=%JARS%;%THRONG_CLASSPATH%"
"%JAVA%" %FLAGS% %JAVA_OPTS% %THRONG_OPTS% --add-exports=java.base/jdk.internal.module=ALL-UNNAMED -cp "%JARS%" throng.cli.Main %*
exit /b %ERRORLEVEL%

:missing
>&2 echo Error: Java was not found. %ADVICE%
exit /b 1

:old
>&2 echo Error: "%JAVA%" is Java %VERSION%, which is too old. %ADVICE%
exit /b 1
