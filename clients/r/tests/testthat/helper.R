school_text <- c(
  "infection: S + I => 2 I; r * S * I",
  "recovery: I => R; a * I",
  "S = 762; I = 1; R = 0; r = 0.00218; a = 0.44036"
)
school <- throng_model(school_text)

final_size <- function() {
  utils::tail(throng::throng_run(school, until = 20, n = 100, seed = 1)$moments$mean, 1)
}

java_pid <- function() {
  asNamespace("throng")$session$java$process$get_pid()
}

# Checks a result against the command's on the school model: the bytes of every table, and the values of one.
expect_same_as_command <- function(result, command, flags, table = "moments") {
  program <- Sys.getenv("THRONG_COMMAND")
  testthat::skip_if(program == "", "THRONG_COMMAND does not name the throng command")
  model <- tempfile(fileext = ".ant")
  folder <- tempfile()
  writeLines(school_text, model)
  processx::run(program, c(command, model, flags, "-o", folder))
  printed <- processx::run(program, c("show", folder, table, "--format", "json"))$stdout
  testthat::expect_equal(result[[table]], jsonlite::fromJSON(printed), tolerance = 0)
  files <- paste0(result$tables, ".parquet")
  sums <- lapply(c(result$folder, folder), function(each) unname(tools::md5sum(file.path(each, files))))
  testthat::expect_false(anyNA(sums[[1]]))
  testthat::expect_identical(sums[[1]], sums[[2]])
}

words <- function(line) {
  strsplit(line, " ", fixed = TRUE)[[1]]
}
