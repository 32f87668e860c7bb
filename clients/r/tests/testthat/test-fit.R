flu <- data.frame(day = 1:4, in_bed = c(3, 8, NA, 76))
measure <- in_bed ~ negbinomial(I + 0.1, 20)

flu_flags <- function() {
  file <- tempfile(fileext = ".csv")
  writeLines(c("day,in_bed", "1,3", "2,8", "3,", "4,76"), file)
  c("--data", file, "--measure", "in_bed ~ negbinomial(I + 0.1, 20)", "--seed", "1", "-n", "64")
}

fit <- suppressWarnings(throng_fit(
  school, data = flu, measure = measure, estimate = list(r ~ loguniform(0.001, 0.004), a ~ uniform(0.3, 0.6)),
  n = 64, seed = 1, max_draws = 32
))

test_that("a likelihood gives the numbers of the command line", {
  result <- suppressWarnings(throng_likelihood(school, data = flu, measure = measure, n = 64, seed = 1))
  expect_same_as_command(result, "likelihood", flu_flags(), "filter")
})

test_that("a fit gives the numbers of the command line, and a forecast starts from it", {
  priors <- c("--estimate", "r ~ loguniform(0.001, 0.004)", "--estimate", "a ~ uniform(0.3, 0.6)")
  expect_same_as_command(fit, "fit", c(flu_flags(), priors, "--max-draws", "32"), "posterior")
  expect_identical(summary(fit)$table$parameter, c("r", "a"))
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  plot(fit)
  forecast <- suppressWarnings(throng_run(school, from = fit, until = 8, n = 20))
  expect_identical(range(forecast$moments$time), c(4, 8))
})

test_that("posterior and coda take the draws", {
  skip_if_not_installed("posterior")
  skip_if_not_installed("coda")
  second <- subset(fit$posterior, chain == 1 & parameter == "a")$value
  draws <- posterior::as_draws_df(fit)
  expect_identical(draws$a[draws$.chain == 2], second)
  expect_equal(as.numeric(posterior::summarise_draws(fit, "mean")$mean), fit$estimates$estimate)
  chains <- coda::as.mcmc.list(fit)
  expect_identical(as.vector(chains[[2]][, "a"]), second)
  expect_identical(rownames(coda::gelman.diag(chains)$psrf), c("r", "a"))
  expect_identical(dim(coda::as.mcmc(fit)), c(4L * length(second), 2L))
  expect_error(throng_draws(throng_run(school, until = 1, n = 1)), "no posterior draws", class = "throng_input_error")
})
