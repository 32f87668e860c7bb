test_that("a run gives the numbers of the command line", {
  result <- throng_run(
    school, until = c(days = 20), every = 0.5, n = 2000, seed = "9007199254740993", set = c(r = 0.1 / 49),
    sweep = list(a = c(0.4, 0.5)), observe = list(ever = ~ I + R), quantiles = c(0.1, 0.9), passage = "S<0",
    covariance = FALSE
  )
  expect_same_as_command(result, "run", words(paste(
    "--until 20 --every 0.5 -n 2000 --seed 9007199254740993 --sweep a=0.4,0.5 --observe ever=I+R --passage S<0",
    "--quantiles 0.1,0.9 --no-covariance --set", sprintf("r=%.17g", 0.1 / 49)
  )))
  expect_identical(result$seed, "9007199254740993")
  expect_type(result$moments$n, "integer")
  expect_identical(result$passage$mean, c(NA_real_, NA_real_))
  expect_null(result$covariance)
})

test_that("theory gives the numbers of the command line, also from its folder", {
  folder <- tempfile("with spaces ")
  suppressWarnings(throng_theory(school, until = 5, every = 1, method = "lna", output = folder))
  result <- suppressWarnings(throng_open(folder))
  expect_same_as_command(result, "theory", words("--until 5 --every 1"), "covariance")
})

test_that("data frames stand for tables, series, points and times", {
  odd <- "\u00cele, \"de\""
  model <- throng_model(
    c(
      "index a, b = labels(\"people.csv\")",
      "X[a] = table(\"people.csv\", \"size\")",
      "c[a, b] = table(\"contacts.csv\")",
      "k := series(\"rate.csv\", \"k\")",
      "death[a]: X[a] => ; m * k * sum(b, c[a, b]) * X[a]",
      "m = 1"
    ),
    tables = list(
      people.csv = data.frame(age = factor(c("0-4", odd)), size = c(800, 3000)),
      contacts.csv = matrix(c(4, 2, 3, 1), 2, dimnames = list(c(odd, "0-4"), c(odd, "0-4"))),
      rate.csv = data.frame(day = as.Date("2020-03-01") + 0:2, k = c(0.1, 0.2, 0.2))
    )
  )
  result <- throng_theory(
    model, method = "ode", origin = as.Date("2020-03-01"), times = as.Date("2020-03-03"),
    points = subset(data.frame(m = c(1, 7, 0.5)), m < 5)
  )
  ends <- subset(result$moments, time == 2)
  expect_identical(ends$variable, rep(c("X[0-4]", paste0("X[", odd, "]")), 2))
  expect_equal(ends$mean, c(800, 3000) * exp(-0.3 * c(3, 7) * rep(c(1, 0.5), each = 2)), tolerance = 1e-6)
})

test_that("models and results can be saved", {
  result <- throng_run(unserialize(serialize(school, NULL)), until = 5, n = 50, seed = 1)
  saved <- serialize(result, NULL)
  expected <- result$moments
  folder <- result$folder
  rm(result)
  gc()
  expect_false(dir.exists(folder))
  expect_identical(unserialize(saved)$moments, expected)
  expect_error(throng_report(unserialize(saved)), "again with `output`", class = "throng_input_error")
})

test_that("a result prints, sums up, plots and reports", {
  result <- throng_run(school, until = 5, n = 20, sweep = list(a = "0.4:0.5:2"))
  expect_output(print(result), "direct \\(exact\\)")
  expect_identical(summary(result)$table$mean, subset(result$moments, time == 5)$mean)
  expect_output(print(summary(result)), "moments, at the last time")
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  plot(result, ylab = "pupils")
  plot(result, "S")
  expect_gt(graphics::par("usr")[4], 762)
  expect_error(plot(result, "Q"), "not a recorded variable", class = "throng_input_error")
  expect_identical(readLines(throng_report(result, browse = FALSE), 1), "<!DOCTYPE html>")
})

test_that("a run that is repeated has the same tables, and gets its folder when that is needed", {
  for (r in seq(0.001, 0.002, length.out = 100)) {
    result <- throng_run(school, until = 3, every = 1, n = 20, set = list(r = r), sweep = list(a = 1:2))
    if (is.null(unclass(result)$folder)) break
  }
  expect_null(unclass(result)$folder)
  flags <- sprintf("--until 3 --every 1 -n 20 --sweep a=1,2 --set r=%.17g --seed %.0f", r, result$seed)
  expect_same_as_command(unserialize(serialize(result, NULL)), "run", words(flags))
})
