skip_on_os("windows")

# Starts a run that would take days, and sends a signal once it shows progress.
signal_during_run <- function(pid, signal, ...) {
  shown <- NULL
  send_once <- function(progress) {
    if (is.null(shown)) {
      shown <<- conditionMessage(progress)
      testthat::expect_match(shown, "] 0% of 1,000,000,000,000", fixed = TRUE)
      tools::pskill(pid, signal)
    }
    invokeRestart("muffleMessage")
  }
  withCallingHandlers(
    throng::throng_run(get("school"), until = 20, n = 1e12, threads = 1, progress = TRUE, ...),
    message = send_once
  )
}

expect_end_of <- function(pid) {
  is_running <- function() {
    grepl("^ *[^ Z]", suppressWarnings(system2("ps", c("-o", "stat=", "-p", pid), stdout = TRUE))[1])
  }
  deadline <- Sys.time() + 60
  while (is_running() && Sys.time() < deadline) {
    Sys.sleep(0.05)
  }
  testthat::expect_false(is_running())
}

test_that("an interrupt saves a checkpoint and keeps the process", {
  before <- c(final_size(), java_pid())
  folder <- tempfile()
  caught <- tryCatch(signal_during_run(Sys.getpid(), tools::SIGINT, output = folder), interrupt = identity)
  expect_s3_class(caught, "interrupt")
  expect_identical(c(final_size(), java_pid()), before)
  expect_warning(throng_open(folder), "again with `resume`", class = "throng_notice")
})

test_that("a crash is reported, and a new process leaves the user's random numbers alone", {
  before <- final_size()
  expect_error(signal_during_run(java_pid(), tools::SIGKILL), "ended with status -9", class = "throng_java_error")
  set.seed(1)
  seed <- .Random.seed
  expect_identical(final_size(), before)
  expect_identical(.Random.seed, seed)
  idle <- java_pid()
  tools::pskill(idle, tools::SIGKILL)
  session$java$process$wait()
  expect_identical(final_size(), before)
})

test_that("a fork has its own process, which ends with it", {
  before <- c(final_size(), java_pid())
  forked <- parallel::mccollect(parallel::mcparallel(c(final_size(), java_pid())))[[1]]
  expect_identical(forked == before, c(TRUE, FALSE))
  expect_end_of(forked[2])
  expect_identical(c(final_size(), java_pid()), before)
})

test_that("a missing or old Java says what to install", {
  home <- tempfile()
  before <- Sys.getenv("JAVA_HOME")
  on.exit(Sys.setenv(JAVA_HOME = before))
  Sys.setenv(JAVA_HOME = home)
  expect_error(start_java(), "no bin/java.*Install Java 17", class = "throng_java_error")
  dir.create(file.path(home, "bin"), recursive = TRUE)
  writeLines(c("#!/bin/sh", "echo 'openjdk version \"11.0.2\"' >&2"), file.path(home, "bin", "java"))
  Sys.chmod(file.path(home, "bin", "java"), "755")
  expect_error(start_java(), "is Java 11, which is too old. Install Java 17", class = "throng_java_error")
})
