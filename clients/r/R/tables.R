# Turns the server's binary columns into data frames.

read_tables <- function(described, path) {
  if (length(described) == 0) {
    return(list())
  }
  bytes <- file(path, "rb")
  on.exit(close(bytes))
  by_name(described, function(table) list2DF(by_name(table$columns, read_column, bytes, table$rows)))
}

by_name <- function(items, read, ...) {
  structure(lapply(items, read, ...), names = vapply(items, function(item) item$name, ""))
}

read_column <- function(column, bytes, rows) {
  if (column$type == "text") {
    # The code of a missing text is -1.
    return(c(NA, texts(column$levels))[readBin(bytes, "integer", rows, size = 4, endian = "little") + 2L])
  }
  cells <- readBin(bytes, "double", rows, endian = "little")
  if (anyNA(cells)) {
    cells[is.na(cells)] <- NA
  }
  if (column$type == "boolean") {
    as.logical(cells)
  } else if (column$type == "integer" && all(abs(cells) <= .Machine$integer.max, na.rm = TRUE)) {
    as.integer(cells)
  } else {
    cells
  }
}
