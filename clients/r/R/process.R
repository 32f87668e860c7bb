# The session's one Java process, and the exchange of messages with it.

protocol <- 1

session <- new.env(parent = emptyenv())

# Forks share this folder, so a result that one of them returns can still be drawn.
scratch_folder <- function() {
  folder <- file.path(tempdir(check = TRUE), "throng")
  dir.create(folder, showWarnings = FALSE)
  folder
}

# Sends a request, given as the JSON of each field, and returns the reply or signals its error.
request <- function(fields, on_progress = function(progress) NULL) {
  # processx reads only text from a process, so the columns of tables come through a file.
  columns <- tempfile("columns-", scratch_folder())
  line <- json_object(c(fields, directory = json_text(getwd()), columns_file = json_text(columns)))
  java <- running_java()
  answered <- FALSE
  on.exit(if (!answered) cancel(java))
  on.exit(unlink(columns), add = TRUE)
  send(java, line)
  while ((reply <- receive(java))$type == "progress") {
    on_progress(reply)
  }
  answered <- TRUE
  if (reply$type == "error") {
    fail(reply$kind, reply$message, details = reply$details)
  }
  reply$sent <- read_tables(reply$sent, columns)
  reply
}

running_java <- function() {
  java <- session$java
  if (!is.null(java) && java$owner != Sys.getpid()) {
    # This is a fork. It keeps the parent's object, so that nothing of it is finalised here.
    session$inherited <- c(session$inherited, java)
    java <- NULL
  }
  if (is.null(java) || java$ended || !is_running(java)) {
    session$java <- NULL
    session$java <- start_java()
  }
  session$java
}

# Asking processx would take SIGCHLD from the package parallel, whose forks would then never be reaped.
is_running <- function(java) {
  output <- java$process$get_output_connection()
  processx::conn_read_lines(output)
  processx::conn_is_incomplete(output)
}

start_java <- function() {
  # processx draws a name for each process, which must not move the user's random numbers.
  seed <- globalenv()$.Random.seed
  on.exit(restore_seed(seed))
  program <- find_java()
  java <- list2env(list(owner = Sys.getpid(), log = tempfile("log-", scratch_folder()), ended = FALSE))
  java$process <- processx::process$new(
    program, c(java_arguments(program), "r", scratch_folder()),
    stdin = "|", stdout = "|", stderr = java$log, wd = jars_folder(), env = java_environment(), encoding = "UTF-8",
    cleanup = FALSE, poll_connection = FALSE, windows_hide_window = TRUE
  )
  spoken <- NULL
  on.exit(if (!isTRUE(spoken == protocol)) kill(java), add = TRUE)
  spoken <- receive(java)$protocol
  if (!isTRUE(spoken == protocol)) {
    fail("java", "The jars speak protocol ", spoken, ", not ", protocol, ". Install the package again.")
  }
  java
}

restore_seed <- function(seed) {
  if (!is.null(seed)) {
    assign(".Random.seed", seed, envir = globalenv())
  } else if (exists(".Random.seed", envir = globalenv(), inherits = FALSE)) {
    rm(".Random.seed", envir = globalenv())
  }
}

send <- function(java, line) {
  unsent <- c(charToRaw(line), charToRaw("\n"))
  java$half_sent <- TRUE
  while (length(unsent) > 0) {
    unsent <- tryCatch(java$process$write_input(unsent), error = function(error) fail_ended(java))
  }
  java$half_sent <- FALSE
}

receive <- function(java) {
  output <- java$process$get_output_connection()
  repeat {
    processx::poll(list(output), -1L)
    line <- processx::conn_read_lines(output, 1)
    if (length(line) == 0 && !processx::conn_is_incomplete(output)) {
      fail_ended(java)
    }
    # Some of the JVM's own flags make it print here.
    if (isTRUE(startsWith(line, "{\"type\""))) {
      return(jsonlite::parse_json(line, bigint_as_char = TRUE))
    }
  }
}

# Waits for the work to stop, which may mean saving a checkpoint. A second interrupt ends the wait.
cancel <- function(java) {
  stopped <- FALSE
  on.exit(if (!stopped) kill(java))
  if (!java$ended && !isTRUE(java$half_sent)) {
    tryCatch({
      send(java, "{\"type\": \"cancel\"}")
      while (!stopped) {
        stopped <- receive(java)$type == "cancelled"
      }
    }, throng_java_error = function(error) NULL)
  }
}

fail_ended <- function(java) {
  java$process$wait(1000)
  status <- java$process$get_exit_status()
  kill(java)
  said <- if (file.exists(java$log)) utils::tail(readLines(java$log, warn = FALSE), 20)
  fail(
    "java", "Throng's Java process ended with status ", status, ". The next call starts another.",
    if (length(said) > 0) paste(c(" It said:", said), collapse = "\n")
  )
}

kill <- function(java) {
  java$ended <- TRUE
  java$process$kill()
}

# processx takes over SIGCHLD when it starts a process. Unless it is told, as it loads, to pass the signal on, the forks
# of the package parallel are never reaped.
.onLoad <- function(libname, pkgname) { # nolint: object_name_linter. R gives this hook its name.
  if (is.na(Sys.getenv("PROCESSX_NOTIFY_OLD_SIGCHLD", NA))) {
    Sys.setenv(PROCESSX_NOTIFY_OLD_SIGCHLD = "true")
    on.exit(Sys.unsetenv("PROCESSX_NOTIFY_OLD_SIGCHLD"))
  }
  loadNamespace("processx")
}

.onUnload <- function(libpath) { # nolint: object_name_linter. R gives this hook its name.
  if (!is.null(session$java) && session$java$owner == Sys.getpid()) {
    kill(session$java)
  }
}
