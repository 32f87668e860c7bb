# What the function of each command does with its arguments.

call_for_result <- function(command, given) {
  call <- new_call(command, given)
  temporary <- if (is.null(given$output)) temporary_folder(call)
  # A temporary result holds all its tables, so that saveRDS keeps them.
  fields <- if (!is.null(temporary)) list(temporary = json_text(temporary$path), send_tables = "true")
  reply <- make_call(c(call, fields), given$progress)
  result <- new_result(reply, call, temporary)
  warn_of(reply)
  result
}

call_for_text <- function(command, given) {
  reply <- make_call(new_call(command, given), given$progress)
  lines <- strsplit(reply$text, "\n", fixed = TRUE)[[1]]
  writeLines(lines)
  warn_of(reply)
  invisible(lines)
}

# Returns the fields of a request.
new_call <- function(command, given) {
  if (!inherits(given$model, "throng_model")) {
    fail("input", "`model`: give a model from throng_load() or throng_model().")
  }
  # An environment lists its arguments in no promised order, and that of `sweep` and `points` decides the grid's.
  names <- setdiff(names(formals(get(paste0("throng_", command)))), c("model", "progress"))
  arguments <- lapply(given[names][!vapply(given[names], is.null, NA)], expand_home)
  fields <- list(
    type = json_text("call"),
    command = json_text(command),
    model = given$model$json,
    arguments = json_object(Map(json_argument, names(arguments), arguments))
  )
  structure(fields, label = paste(sub("\\.[^.]*$", "", given$model$name), command, sep = "-"))
}

make_call <- function(fields, progress) {
  bar <- progress_bar(isTRUE(progress))
  on.exit(bar$clear())
  request(fields, bar$show)
}

expand_home <- function(value) {
  if (is.character(value) && isTRUE(startsWith(value, "~/"))) path.expand(value) else value
}

# Names a folder that is deleted with the returned object, or with the session. A report calls a result by that name.
temporary_folder <- function(call) {
  path <- tempfile(paste0(attr(call, "label"), "-"), scratch_folder())
  folder <- list2env(list(path = path, owner = Sys.getpid()), parent = emptyenv())
  reg.finalizer(folder, delete_folder)
  folder
}

delete_folder <- function(folder) {
  if (folder$owner == Sys.getpid()) {
    unlink(folder$path, recursive = TRUE, expand = FALSE)
  }
}

progress_bar <- function(shown) {
  drawn <- 0
  show <- function(progress) {
    bar <- if (!is.null(progress$fraction)) sprintf("[%-20s] ", strrep("#", round(20 * progress$fraction)))
    line <- formatC(strtrim(paste0(bar, progress$text), getOption("width") - 1), width = -drawn)
    drawn <<- nchar(line)
    message("\r", line, appendLF = FALSE)
  }
  list(
    show = if (shown) show else function(progress) NULL,
    clear = function() if (drawn > 0) message("\r", strrep(" ", drawn), "\r", appendLF = FALSE)
  )
}
