throng_model <- function(text, tables = list(), name = "model.ant") {
  if (!is.character(text) || anyNA(text) || (length(text) == 1 && grepl("^[^\n;=]+\\.\\w{3,4}$", text))) {
    fail("input", "`text` must be the model itself. To read a file, use throng_load().")
  }
  text <- paste(text, collapse = "\n")
  new_model(name, charToRaw(if (validUTF8(text)) text else enc2utf8(text)), tables)
}

throng_load <- function(path, tables = list()) {
  require_path("path", path)
  if (!utils::file_test("-f", path)) {
    fail("input", "There is no model file ", path, ". Check the path.")
  }
  if (file.access(path, 4) != 0) {
    fail("input", "Cannot read ", path, ": permission denied. Check its permissions.")
  }
  new_model(path, readBin(path, "raw", file.size(path)), tables)
}

new_model <- function(path, content, tables) {
  if (length(tables) > 0 && (!is.list(tables) || is.data.frame(tables) || is.null(names(tables)))) {
    fail("input", "`tables`: give a list of data frames, named after the files that they stand for.")
  }
  json <- json_object(list(
    path = json_text(absolute(path)),
    content = json_text(gsub("\n", "", jsonlite::base64_enc(content), fixed = TRUE)),
    tables = json_object(lapply(tables, json_value, name = "tables"))
  ))
  structure(list(name = basename(path), json = json), class = "throng_model")
}

print.throng_model <- function(x, ...) {
  cat("<throng_model ", x$name, ">\n", sep = "")
  invisible(x)
}

require_path <- function(name, path) {
  if (!is.character(path) || length(path) != 1 || is.na(path)) {
    fail("input", "`", name, "`: give one path.")
  }
}
