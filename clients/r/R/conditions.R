fail <- function(kind, ..., details = "") {
  classes <- c(paste0("throng_", kind, "_error"), "throng_error")
  stop(errorCondition(paste0(...), details = details, class = classes))
}

warn_of <- function(reply) {
  sentences <- texts(reply$notices)
  if (length(reply$failures) > 0) {
    told <- paste(utils::head(texts(reply$failures), 3), collapse = " ")
    failed <- paste("Some points failed, and have no rows but in `points`; `failures` lists them.", told)
    sentences <- c(sentences, failed)
  }
  for (sentence in sentences) {
    warning(warningCondition(sentence, class = "throng_notice"))
  }
}

texts <- function(array) {
  as.character(unlist(array))
}
