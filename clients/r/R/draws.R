throng_draws <- function(fit) {
  draws <- if (inherits(fit, "throng_result")) fit$posterior
  if (NROW(draws) == 0) {
    fail("input", "There are no posterior draws. Give a finished result of throng_fit() with `goal = \"posterior\"`.")
  }
  keys <- list(iteration = draws$draw, chain = draws$chain, variable = draws$parameter)
  levels <- lapply(keys, unique)
  values <- array(NA_real_, unname(lengths(levels)), list(iteration = NULL, chain = NULL, variable = levels$variable))
  values[do.call(cbind, Map(match, keys, levels))] <- draws$value
  values
}

draws_as_draws <- function(x, ...) {
  posterior::as_draws_array(throng_draws(x))
}

draws_as_mcmc_list <- function(x, ...) {
  draws <- throng_draws(x)
  coda::mcmc.list(lapply(seq_len(dim(draws)[2]), function(chain) as_mcmc(draws[, chain, , drop = FALSE])))
}

draws_as_mcmc <- function(x, ...) {
  as_mcmc(throng_draws(x))
}

# Puts the chains of an array of draws end to end.
as_mcmc <- function(draws) {
  coda::mcmc(matrix(draws, ncol = dim(draws)[3], dimnames = list(NULL, dimnames(draws)$variable)))
}
