throng_open <- function(folder) {
  require_path("folder", folder)
  reply <- request(list(type = json_text("open"), folder = json_text(expand_home(folder))))
  warn_of(reply)
  new_result(reply)
}

# What the reply lacks is NULL in the list. It is fetched on first use, and kept in the environment.
new_result <- function(reply, call = NULL, temporary = NULL) {
  names <- texts(reply$tables)
  tables <- sapply(names, function(name) reply$sent[[name]], simplify = FALSE)
  about <- list(
    tables = names,
    notices = texts(reply$notices),
    failures = texts(reply$failures),
    complete = reply$complete,
    seed = reply$seed,
    info = reply$info,
    folder = reply$folder
  )
  later <- new.env(parent = emptyenv())
  if (!is.null(reply$folder)) {
    keep_stored(later, reply, temporary)
  }
  structure(c(tables, about), class = "throng_result", call = if (is.null(reply$folder)) call, later = later)
}

keep_stored <- function(later, reply, temporary) {
  later$temporary <- temporary
  later$stored <- list(
    info = reply$info,
    folder = reply$folder,
    reference = json_object(list(folder = json_text(reply$folder), stamp = json_text(reply$stamp))),
    summary = if (is.null(temporary)) reply$summary else sub(reply$folder, "temporary", reply$summary, fixed = TRUE)
  )
}

# A short run in a loop comes without a folder. It is made again if one is needed, to the same bits.
stored <- function(result) {
  later <- attr(result, "later")
  if (is.null(later$stored)) {
    call <- attr(result, "call")
    temporary <- temporary_folder(call)
    reply <- request(c(call, store = json_value("seed", result$seed), temporary = json_text(temporary$path)))
    keep_stored(later, reply, temporary)
  }
  later$stored
}

`[[.throng_result` <- function(x, i, ...) {
  name <- if (is.character(i)) i else names(x)[[i]]
  held <- .subset2(x, name)
  if (!is.null(held) || !name %in% names(x)) {
    return(held)
  }
  if (!name %in% .subset2(x, "tables")) {
    return(stored(x)[[name]])
  }
  later <- attr(x, "later")
  if (is.null(later$tables[[name]])) {
    reply <- request(list(type = json_text("table"), result = stored(x)$reference, name = json_text(name)))
    later$tables <- c(later$tables, reply$sent)
  }
  later$tables[[name]]
}

`$.throng_result` <- function(x, name) {
  x[[name]]
}

throng_report <- function(result, ..., file = NULL, browse = interactive()) {
  results <- list(result, ...)
  if (!all(vapply(results, inherits, NA, "throng_result"))) {
    fail("input", "Only results can be drawn. To save the page, give its path as `file`.")
  }
  for (each in results) {
    if (!is.null(attr(each, "later")$temporary) && !dir.exists(each$folder)) {
      fail("input", "This result's temporary folder went with the session that made it. Make it again with `output`.")
    }
  }
  if (is.null(file)) {
    file <- tempfile("report-", fileext = ".html")
  }
  require_path("file", file)
  file <- absolute(file)
  references <- vapply(results, function(each) stored(each)$reference, "")
  request(list(type = json_text("report"), results = json_array(references), file = json_text(file)))
  if (browse) {
    getOption("viewer", utils::browseURL)(file)
  }
  invisible(file)
}
