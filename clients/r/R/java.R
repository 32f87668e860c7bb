# Finds Java, and works out the command that starts the server, as the throng launcher does.

least_java <- 17

java_advice <- paste(
  "Install Java", least_java, "or later, for example with 'conda install openjdk' or",
  "'apt install default-jre-headless', or set JAVA_HOME to one."
)

jars_folder <- function() {
  folder <- system.file("java", package = "throng")
  if (!file.exists(file.path(folder, "throng.jar"))) {
    fail("java", "Throng's jars are missing. Install the package again.")
  }
  folder
}

find_java <- function() {
  home <- Sys.getenv("JAVA_HOME")
  if (nzchar(home)) {
    java <- file.path(home, "bin", if (.Platform$OS.type == "windows") "java.exe" else "java")
    if (!file.exists(java)) {
      fail("java", "JAVA_HOME is ", home, ", which has no bin/java. Correct it, or unset it. ", java_advice)
    }
  } else {
    java <- Sys.which("java")[[1]]
    if (!nzchar(java)) {
      fail("java", "Java was not found. ", java_advice)
    }
  }
  absolute(java)
}

java_version <- function(java) {
  said <- tryCatch(
    processx::run(java, "-version", error_on_status = FALSE, stderr_to_stdout = TRUE, env = java_environment())$stdout,
    error = function(error) ""
  )
  version <- as.integer(regmatches(said, regexec(" version \"(1\\.)?([0-9]+)", said))[[1]][3])
  if (is.na(version)) {
    fail("java", java, " does not run. ", java_advice)
  }
  if (version < least_java) {
    fail("java", java, " is Java ", version, ", which is too old. ", java_advice)
  }
  version
}

# Returns the arguments of java, up to the server's own.
java_arguments <- function(java) {
  own <- split_variables(c("JAVA_OPTS", "THRONG_OPTS"), "[[:space:]]+")
  given <- c(own, split_variables(c("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"), "[[:space:]]+"))
  options <- utils::read.table(file.path(jars_folder(), "jvm.options"), col.names = c("least", "group", "flag"))
  replaced <- options$group == "collector" & any(grepl("^-XX:\\+Use.+GC$", given))
  more <- vapply(split_variables("THRONG_CLASSPATH", .Platform$path.sep), absolute, "")
  c(
    options$flag[options$least <= java_version(java) & !replaced],
    slurm_limits(),
    own,
    "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED",
    "-cp", paste(c(file.path(jars_folder(), "throng.jar"), more), collapse = .Platform$path.sep),
    "throng.cli.server.Server"
  )
}

split_variables <- function(names, separator) {
  words <- texts(strsplit(Sys.getenv(names), separator))
  words[nzchar(words)]
}

# Slurm often grants CPUs and memory without enforcing them, so Java cannot see them.
slurm_limits <- function() {
  granted <- function(name) {
    text <- Sys.getenv(paste0("SLURM_", name))
    if (grepl("^[1-9][0-9]*$", text)) as.numeric(text)
  }
  cpus <- c(granted("CPUS_PER_TASK"), granted("CPUS_ON_NODE"))[1]
  megabytes <- utils::head(c(granted("MEM_PER_NODE"), granted("MEM_PER_CPU") * max(1, cpus)), 1)
  c(sprintf("-XX:ActiveProcessorCount=%.0f", cpus), sprintf("-Xmx%.0fm", floor(megabytes * 0.7)))
}

java_environment <- function() {
  variables <- unclass(Sys.getenv())
  # In the C locale, Java cannot read paths beyond ASCII.
  locale <- Sys.getenv(c("LC_ALL", "LC_CTYPE", "LANG"))
  if (c(locale[nzchar(locale)], "C")[1] %in% c("C", "POSIX")) {
    variables[["LC_ALL"]] <- "C.UTF-8"
  }
  # R adds the libraries of the Java that it was configured with, which another Java would load in place of its own.
  if (!is.na(variables["LD_LIBRARY_PATH"])) {
    folders <- strsplit(variables[["LD_LIBRARY_PATH"]], ":", fixed = TRUE)[[1]]
    variables[["LD_LIBRARY_PATH"]] <- paste(folders[!file.exists(file.path(folders, "libjvm.so"))], collapse = ":")
  }
  variables
}

# Unlike normalizePath, this follows no link and needs no file.
absolute <- function(path) {
  path <- path.expand(path)
  if (grepl("^(/|\\\\|[A-Za-z]:)", path)) path else file.path(getwd(), path)
}
