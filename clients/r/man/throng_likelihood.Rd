% Written by clients/generate from the flags of the commands. Do not edit.
\name{throng_likelihood}
\alias{throng_likelihood}
\title{Work Out the Likelihood of Data}
\description{
  Works out the log-likelihood of the data, each row's part in it, and the filtered
  state. With \code{sweep} it maps a surface.

  An argument that is left out, or is \code{NULL}, has its default.
}
\usage{
throng_likelihood(
  model, data = NULL, time_column = NULL, measure = NULL, likelihood = NULL, n = NULL,
  particles = NULL, output = NULL, overwrite = NULL, resume = NULL,
  checkpoint_every = NULL, shard = NULL, start = NULL, seed = NULL, set = NULL,
  below_zero = NULL, max_events = NULL, method = NULL, epsilon = NULL, step = NULL,
  tolerance = NULL, kernel = NULL, threads = NULL, record = NULL, observe = NULL,
  quantiles = NULL, sweep = NULL, points = NULL, independent_points = NULL,
  amounts = NULL, scale = NULL, net_laws = NULL, falling_factorials = NULL, fix = NULL,
  origin = NULL, progress = interactive())
}
\arguments{
  \item{model}{A model from \code{\link{throng_load}} or \code{\link{throng_model}}.}
  \item{data}{A CSV file with a row for each time. Empty and NA cells are missing. A
    data frame or a path.}
  \item{time_column}{Default: time, or else the first column.}
  \item{measure}{As in 'cases ~ poisson(I)'. Also negbinomial, binomial, betabinomial,
    normal, lognormal and exactly. Formulas or texts of the form \code{COLUMN ~ LAW}, or
    a named list of texts.}
  \item{likelihood}{One of particle, master, lna. A particle filter (default), the
    master equation, or an approximate Kalman filter.}
  \item{n}{Short for \code{particles}.}
  \item{particles}{Default: 10000 for a likelihood. A fit tunes it.}
  \item{output}{The result folder. Default: a temporary one, which is deleted with the
    result.}
  \item{overwrite}{Replace the result in \code{output}. \code{TRUE} or \code{FALSE}.}
  \item{resume}{Finish the work in \code{output}, or start it. \code{TRUE} or
    \code{FALSE}.}
  \item{checkpoint_every}{Default: 60. Ctrl-C and SIGTERM also save one.}
  \item{shard}{Do part I of N, from 0; 'auto' in a Slurm array. Needs \code{seed}.}
  \item{start}{The clock's first value. Default: 0.}
  \item{seed}{Default: drawn, printed and stored.}
  \item{set}{Change a parameter or an initial count. A named list or vector of numbers.}
  \item{below_zero}{One of error, block. A firing that would make a count negative is an
    error (default) or has propensity 0.}
  \item{max_events}{Fail if a replicate fires more often. Default: 1e9.}
  \item{method}{Exact: direct, sorting, next-reaction, rssa-cr, first-reaction,
    composition-rejection, rssa, partial-propensity. Approximate: tau-leap, langevin,
    binomial. Default: auto, which is exact.}
  \item{epsilon}{Bound on the relative change in one step of an approximate method.}
  \item{step}{A fixed step for an approximate method. binomial needs one.}
  \item{tolerance}{Relative error of a step in rate rules, under hybrid. Default: 1e-8.}
  \item{kernel}{One of auto, simd, scalar. Changes the speed, never the result.}
  \item{threads}{Changes the speed, never the result. Default: one for each processor.}
  \item{record}{Default: all species, or a .net file's groups. A character vector.}
  \item{observe}{Also record a formula. A named list or vector of texts.}
  \item{quantiles}{Quantiles at each time, as in 0.05,0.5,0.95. A numeric vector.}
  \item{sweep}{VALUES is FIRST:LAST:COUNT, FIRST:LAST:COUNT:log or V1,V2,V3. A named
    list of vectors, or of such texts.}
  \item{points}{A CSV file with a column for each name and a row for each point. A data
    frame or a path.}
  \item{independent_points}{Give each point its own random streams. By default a point
    equals a run with \code{set}. \code{TRUE} or \code{FALSE}.}
  \item{amounts}{One of counts, units. Take an SBML file's amounts as counts (default)
    or convert them through their units.}
  \item{scale}{Individuals in one of the model's units; auto picks a power of ten that
    gives usable counts.}
  \item{net_laws}{One of split, sign. Split plain net laws (default); sign also runs any
    other reaction backwards while its law is negative.}
  \item{falling_factorials}{Read k*A^2 as k*A*(A-1) in a reaction that uses two A, and
    so on. \code{TRUE} or \code{FALSE}.}
  \item{fix}{Make a species a boundary species. A character vector.}
  \item{origin}{The date of time 0, as in 2020-03-01. Times may then be dates, and count
    in days.}
  \item{progress}{Show a progress bar.}
}
\value{
  A \code{\link{throng_result}}, whose tables are data frames.
}
\seealso{
  \link{throng-package} has examples, and describes the conditions that are signalled.
}
