# Writes arguments as JSON. The server decides what each argument may hold. jsonlite would round numbers to 15 digits.

json_text <- function(text) {
  text <- as.character(text)
  # In the C locale, enc2utf8 would spell out bytes that are UTF-8 already.
  unmarked <- Encoding(text) == "unknown" & validUTF8(text)
  text[unmarked] <- iconv(text[unmarked], "UTF-8", "UTF-8")
  text <- gsub("([\"\\\\])", "\\\\\\1", enc2utf8(text))
  if (any(grepl("[\001-\037]", text))) {
    for (code in 1:31) {
      text <- gsub(intToUtf8(code), sprintf("\\u%04x", code), text, fixed = TRUE)
    }
  }
  sprintf("\"%s\"", text)
}

# Takes a named list or vector of JSON.
json_object <- function(fields) {
  paste0("{", paste(sprintf("%s:%s", json_text(names(fields)), unlist(fields)), collapse = ","), "}")
}

json_array <- function(items) {
  paste0("[", paste(items, collapse = ","), "]")
}

json_argument <- function(name, value) {
  if (name == "sweep" && is.data.frame(value)) {
    fail("input", "`sweep` makes a grid of its values. For a data frame with a row for each point, use `points`.")
  }
  if (name %in% named_arguments && is.atomic(value) && !is.null(names(value))) {
    value <- as.list(value)
  }
  json_value(name, value)
}

json_value <- function(name, value) {
  if (inherits(value, "throng_result")) {
    json_text(value$folder)
  } else if (is.data.frame(value) || is.matrix(value)) {
    json_frame(name, as.data.frame(value))
  } else if (is.language(value)) {
    json_text(formula_text(value))
  } else if (is.list(value) && !inherits(value, "POSIXlt")) {
    items <- lapply(value, json_value, name = name)
    if (is.null(names(value))) json_array(items) else json_object(items)
  } else {
    cells <- json_cells(name, value)
    if (length(cells) == 1) cells else json_array(cells)
  }
}

# Takes y ~ law as it is, and ~ formula without its sign.
formula_text <- function(value) {
  if (inherits(value, "formula") && length(value) == 2) {
    value <- value[[2]]
  }
  lines <- deparse(value, width.cutoff = 500, backtick = TRUE, control = "digits17")
  # Throng puts an odd name in double quotes.
  chartr("`", "\"", paste(trimws(lines), collapse = " "))
}

json_cells <- function(name, values) {
  if (inherits(values, "POSIXt")) {
    cells <- json_text(sub("T00:00:00$", "", format(values, "%Y-%m-%dT%H:%M:%S")))
  } else if (is.character(values) || inherits(values, c("factor", "Date", "integer64"))) {
    cells <- json_text(values)
  } else if (is.logical(values) || is.null(values)) {
    cells <- tolower(values)
  } else if (is.numeric(values)) {
    cells <- sprintf(ifelse(is.finite(values), "%.17g", "\"%g\""), as.double(values))
  } else {
    fail("input", "`", name, "`: cannot use a value of the class ", class(values)[1], ".")
  }
  cells[is.na(values)] <- "null"
  cells
}

# Row names come first, unless they only number the rows.
json_frame <- function(name, frame) {
  if (anyDuplicated(names(frame)) > 0) {
    twice <- names(frame)[anyDuplicated(names(frame))]
    fail("input", "`", name, "`: two columns are called '", twice, "'. Rename or drop one.")
  }
  columns <- as.list(frame)
  labels <- attr(frame, "row.names")
  if (is.character(labels) && !all(grepl("^[0-9]+(\\.[0-9]+)?$", labels))) {
    columns <- c(list(" " = labels), columns)
  }
  json_object(lapply(columns, function(column) {
    # A column that Throng does not read may hold anything.
    json_array(tryCatch(json_cells(name, column), throng_input_error = function(error) json_text(format(column))))
  }))
}
