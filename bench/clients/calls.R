# Times the R package for bench/run, and prints a line of seconds for each measurement.
library(throng)

model <- throng_load("examples/sir-school.ant")

# Returns the seconds of one call, at values that no other call has.
call <- function(number) {
  began <- Sys.time()
  values <- list(r = 0.00218 * (1 + number * 1e-5), a = 0.44036 * (1 - number * 1e-5))
  result <- throng::throng_run(model, until = 20, every = 0.5, n = 10000, seed = number, threads = 1, set = values)
  stopifnot(nrow(result$moments) == 123)
  as.numeric(Sys.time() - began, units = "secs")
}

cat("calls", sapply(0:149, call), "\n")
cat("events", throng_run(model, until = 20, every = 0.5, n = 10000, seed = 1)$info$events, "\n")

folder <- tempfile()
invisible(throng_run(model, until = 20, every = 0.5, n = 8200, keep = 8200, seed = 1, output = folder))
reads <- replicate(7, system.time(stopifnot(nrow(throng_open(folder)$trajectories) > 1e6))[["elapsed"]])
cat("table", reads, "\n")
