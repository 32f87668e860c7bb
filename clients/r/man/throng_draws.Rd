\name{throng_draws}
\alias{throng_draws}
\title{The Posterior Draws of a Fit}
\description{
  Returns the draws as an array. A fit can also be given straight to \code{posterior::as_draws_df},
  \code{posterior::summarise_draws} and their like, to \code{coda::as.mcmc.list}, and to \code{coda::as.mcmc}, which puts
  the chains end to end.
}
\usage{
throng_draws(fit)
}
\arguments{
  \item{fit}{A result of \code{\link{throng_fit}}.}
}
\value{
  An array with the dimensions iteration, chain and variable.
}
