test_that("every flag is an argument", {
  commands <- request(list(type = json_text("commands")))$commands
  expect_true(all(c("throng_run", "throng_theory", "throng_likelihood", "throng_fit") %in% names(commands)))
  for (name in names(commands)) {
    expect_identical(names(formals(name)), c("model", texts(commands[[name]]), "progress"))
  }
})

test_that("an error names the argument", {
  expect_refused <- function(sentence, ...) {
    error <- expect_error(throng_run(school, ...), class = "throng_input_error")
    expect_match(conditionMessage(error), sentence, fixed = TRUE)
  }
  expect_refused("as in `until = 20`.")
  expect_refused("`n` must be at least 1, not 0.", until = 1, n = 0)
  expect_refused("`until`: give one number or text, not a missing value.", until = NA)
  expect_refused("`until`: cannot use a value of the class difftime.", until = as.difftime(1, units = "days"))
  expect_refused("`set`: the model has no parameter or species 'rr'.", until = 1, set = list(rr = 1))
  expect_refused("`set`: a value has no name.", until = 1, set = list(r = 1, 2))
  expect_refused("`set`: give names with their values", until = 1, set = 3)
  expect_refused("use `points`", until = 1, sweep = data.frame(a = 1:2))
  expect_error(throng_run("model.ant"), "`model`", class = "throng_error")
  expect_error(throng_load(tempfile()), "no model file", class = "throng_input_error")
})

test_that("notices are warnings, and failures errors except in a sweep", {
  expect_warning(throng_run(school, until = 1, n = 5, method = "tau-leap"), "approximate", class = "throng_notice")
  run <- function(...) throng_run(school, until = 20, n = 50, seed = 1, max_events = 100, ...)
  expect_error(run(), "`max_events`", class = "throng_simulation_error")
  expect_warning(result <- run(sweep = list(r = c(0, 0.002))), "Some points failed", class = "throng_notice")
  expect_identical(c(result$complete, length(result$failures) == 1), c(FALSE, TRUE))
})

test_that("any text and number is written as JSON that reads back", {
  set.seed(1)
  characters <- c(1:40, 92, 127, 233, 0x2028, 0x1F600)
  written <- replicate(200, intToUtf8(sample(characters, sample(0:8, 1), replace = TRUE)))
  expect_identical(texts(jsonlite::parse_json(json_value("x", written))), written)
  numbers <- rnorm(200) * 10^runif(200, -300, 300)
  expect_identical(unlist(jsonlite::parse_json(json_value("x", numbers))), numbers)
})
