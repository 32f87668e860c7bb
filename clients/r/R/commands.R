# Written by clients/generate from the flags of the commands. Do not edit.

# In any other argument, the names of a vector mean nothing.
named_arguments <- c(
  "set", "observe", "crossing_level", "sweep", "vary", "versus", "precision", "measure",
  "estimate"
)

throng_run <- function(
    model, until = NULL, every = NULL, times = NULL, start = NULL, n = NULL,
    replicates = NULL, seed = NULL, set = NULL, below_zero = NULL, max_events = NULL,
    output = NULL, overwrite = NULL, resume = NULL, checkpoint_every = NULL,
    shard = NULL, method = NULL, epsilon = NULL, step = NULL, tolerance = NULL,
    kernel = NULL, threads = NULL, record = NULL, observe = NULL, covariance = NULL,
    keep_events = NULL, keep = NULL, histogram = NULL, quantiles = NULL, given = NULL,
    stop_when = NULL, passage = NULL, burn_in = NULL, stationary = NULL,
    correlation = NULL, spectrum = NULL, segment = NULL, taper = NULL, crossings = NULL,
    crossing_level = NULL, crossing_band = NULL, circulation = NULL, sweep = NULL,
    points = NULL, independent_points = NULL, vary = NULL, design = NULL, versus = NULL,
    sensitivity = NULL, sensitivity_step = NULL, precision = NULL, from = NULL,
    amounts = NULL, scale = NULL, net_laws = NULL, falling_factorials = NULL,
    fix = NULL, origin = NULL, progress = interactive()) {
  call_for_result("run", as.list(environment()))
}

throng_theory <- function(
    model, until = NULL, every = NULL, times = NULL, start = NULL, n = NULL,
    replicates = NULL, seed = NULL, set = NULL, below_zero = NULL, max_events = NULL,
    output = NULL, overwrite = NULL, resume = NULL, checkpoint_every = NULL,
    shard = NULL, method = NULL, epsilon = NULL, step = NULL, tolerance = NULL,
    kernel = NULL, threads = NULL, record = NULL, observe = NULL, covariance = NULL,
    keep_events = NULL, keep = NULL, histogram = NULL, quantiles = NULL, given = NULL,
    stop_when = NULL, passage = NULL, burn_in = NULL, stationary = NULL,
    correlation = NULL, spectrum = NULL, segment = NULL, taper = NULL, crossings = NULL,
    crossing_level = NULL, crossing_band = NULL, circulation = NULL, sweep = NULL,
    points = NULL, independent_points = NULL, vary = NULL, design = NULL, versus = NULL,
    sensitivity = NULL, sensitivity_step = NULL, precision = NULL, from = NULL,
    amounts = NULL, scale = NULL, net_laws = NULL, falling_factorials = NULL,
    fix = NULL, origin = NULL, progress = interactive()) {
  call_for_result("theory", as.list(environment()))
}

throng_likelihood <- function(
    model, data = NULL, time_column = NULL, measure = NULL, likelihood = NULL, n = NULL,
    particles = NULL, output = NULL, overwrite = NULL, resume = NULL,
    checkpoint_every = NULL, shard = NULL, start = NULL, seed = NULL, set = NULL,
    below_zero = NULL, max_events = NULL, method = NULL, epsilon = NULL, step = NULL,
    tolerance = NULL, kernel = NULL, threads = NULL, record = NULL, observe = NULL,
    quantiles = NULL, sweep = NULL, points = NULL, independent_points = NULL,
    amounts = NULL, scale = NULL, net_laws = NULL, falling_factorials = NULL,
    fix = NULL, origin = NULL, progress = interactive()) {
  call_for_result("likelihood", as.list(environment()))
}

throng_fit <- function(
    model, data = NULL, time_column = NULL, measure = NULL, likelihood = NULL, n = NULL,
    particles = NULL, estimate = NULL, goal = NULL, profile = NULL, chains = NULL,
    max_draws = NULL, output = NULL, overwrite = NULL, resume = NULL,
    checkpoint_every = NULL, start = NULL, seed = NULL, set = NULL, below_zero = NULL,
    max_events = NULL, method = NULL, epsilon = NULL, step = NULL, tolerance = NULL,
    kernel = NULL, threads = NULL, record = NULL, observe = NULL, quantiles = NULL,
    amounts = NULL, scale = NULL, net_laws = NULL, falling_factorials = NULL,
    fix = NULL, origin = NULL, progress = interactive()) {
  call_for_result("fit", as.list(environment()))
}

throng_check <- function(
    model, full = NULL, until = NULL, every = NULL, times = NULL, start = NULL,
    n = NULL, replicates = NULL, seed = NULL, set = NULL, below_zero = NULL,
    max_events = NULL, output = NULL, overwrite = NULL, resume = NULL,
    checkpoint_every = NULL, shard = NULL, method = NULL, epsilon = NULL, step = NULL,
    tolerance = NULL, kernel = NULL, threads = NULL, record = NULL, observe = NULL,
    covariance = NULL, keep_events = NULL, keep = NULL, histogram = NULL,
    quantiles = NULL, given = NULL, stop_when = NULL, passage = NULL, burn_in = NULL,
    stationary = NULL, correlation = NULL, spectrum = NULL, segment = NULL,
    taper = NULL, crossings = NULL, crossing_level = NULL, crossing_band = NULL,
    circulation = NULL, sweep = NULL, points = NULL, independent_points = NULL,
    vary = NULL, design = NULL, versus = NULL, sensitivity = NULL,
    sensitivity_step = NULL, precision = NULL, from = NULL, amounts = NULL,
    scale = NULL, net_laws = NULL, falling_factorials = NULL, fix = NULL, origin = NULL,
    progress = interactive()) {
  call_for_text("check", as.list(environment()))
}
