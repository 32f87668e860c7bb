% Written by clients/generate from the flags of the commands. Do not edit.
\name{throng_check}
\alias{throng_check}
\title{Show a Model as Throng Understands It}
\description{
  Shows a model as understood: initial counts, reactions, propensities, conservation
  laws, and the method that auto picks. Takes any arguments of run and checks them too,
  but simulates and writes nothing.

  An argument that is left out, or is \code{NULL}, has its default.
}
\usage{
throng_check(
  model, full = NULL, until = NULL, every = NULL, times = NULL, start = NULL, n = NULL,
  replicates = NULL, seed = NULL, set = NULL, below_zero = NULL, max_events = NULL,
  output = NULL, overwrite = NULL, resume = NULL, checkpoint_every = NULL, shard = NULL,
  method = NULL, epsilon = NULL, step = NULL, tolerance = NULL, kernel = NULL,
  threads = NULL, record = NULL, observe = NULL, covariance = NULL, keep_events = NULL,
  keep = NULL, histogram = NULL, quantiles = NULL, given = NULL, stop_when = NULL,
  passage = NULL, burn_in = NULL, stationary = NULL, correlation = NULL,
  spectrum = NULL, segment = NULL, taper = NULL, crossings = NULL,
  crossing_level = NULL, crossing_band = NULL, circulation = NULL, sweep = NULL,
  points = NULL, independent_points = NULL, vary = NULL, design = NULL, versus = NULL,
  sensitivity = NULL, sensitivity_step = NULL, precision = NULL, from = NULL,
  amounts = NULL, scale = NULL, net_laws = NULL, falling_factorials = NULL, fix = NULL,
  origin = NULL, progress = interactive())
}
\arguments{
  \item{model}{A model from \code{\link{throng_load}} or \code{\link{throng_model}}.}
  \item{full}{Print all of a large model, not a screenful. \code{TRUE} or \code{FALSE}.}
  \item{until}{The time at which replicates end.}
  \item{every}{The time between samples. Default: \code{until}/100.}
  \item{times}{Sample times in place of \code{every}. The last is the default for
    \code{until}. A vector, a data frame or a path.}
  \item{start}{The clock's first value. Default: 0.}
  \item{n}{Short for \code{replicates}.}
  \item{replicates}{Replicates at each point, as 1000000, 1e6 or 1_000_000. Default:
    1000.}
  \item{seed}{Default: drawn, printed and stored.}
  \item{set}{Change a parameter or an initial count. A named list or vector of numbers.}
  \item{below_zero}{One of error, block. A firing that would make a count negative is an
    error (default) or has propensity 0.}
  \item{max_events}{Fail if a replicate fires more often. Default: 1e9.}
  \item{output}{The result folder. Default: a temporary one, which is deleted with the
    result.}
  \item{overwrite}{Replace the result in \code{output}. \code{TRUE} or \code{FALSE}.}
  \item{resume}{Finish the run in \code{output}, start it, or extend it to a larger
    \code{n}. \code{TRUE} or \code{FALSE}.}
  \item{checkpoint_every}{Default: 60. Ctrl-C and SIGTERM also save one.}
  \item{shard}{Do part I of N, from 0; 'auto' in a Slurm array. Needs \code{seed}.}
  \item{method}{Exact: direct, sorting, next-reaction, rssa-cr, first-reaction,
    composition-rejection, rssa, partial-propensity. Approximate: tau-leap, langevin,
    binomial. Default: auto, which is exact. For theory: lna (default), ode, master.}
  \item{epsilon}{Bound on the relative change in one step of an approximate method.}
  \item{step}{A fixed step for an approximate method. binomial needs one.}
  \item{tolerance}{Relative error of a step in rate rules, under hybrid. Default: 1e-8.}
  \item{kernel}{One of auto, simd, scalar. Changes the speed, never the result.}
  \item{threads}{Changes the speed, never the result. Default: one for each processor.}
  \item{record}{Default: all species, or a .net file's groups. A character vector.}
  \item{observe}{Also record a formula. A named list or vector of texts.}
  \item{covariance}{Covariances at each time. Default up to 32 variables. \code{TRUE} or
    \code{FALSE}.}
  \item{keep_events}{Store every firing of the first \code{keep_events} replicates.}
  \item{keep}{Store the sampled paths of the first \code{keep} replicates.}
  \item{histogram}{The distribution at each time. \code{TRUE} or \code{FALSE}.}
  \item{quantiles}{Quantiles at each time, as in 0.05,0.5,0.95. A numeric vector.}
  \item{given}{Count only the replicates in which \code{given} holds at \code{until}.}
  \item{stop_when}{Hold the state from the first moment \code{stop_when} is true.}
  \item{passage}{Measure the first time \code{passage} is true. A character vector.}
  \item{burn_in}{The start of the window. Default: \code{start}.}
  \item{stationary}{Pooled moments. Implied by those below. \code{TRUE} or
    \code{FALSE}.}
  \item{correlation}{Lagged covariances of all ordered pairs.}
  \item{spectrum}{Power and cross spectra, and their peaks. \code{TRUE} or
    \code{FALSE}.}
  \item{segment}{The time in one segment of a spectrum. Default: the window.}
  \item{taper}{One of hann, none. Default: hann.}
  \item{crossings}{Intervals between crossings of a level. \code{TRUE} or \code{FALSE}.}
  \item{crossing_level}{Default: each replicate's own mean. A named list or vector of
    numbers.}
  \item{crossing_band}{Count a crossing once the path is half this far past the level.}
  \item{circulation}{The rate of sweeping area in the (A, B) plane. Two names, or a list
    of such pairs.}
  \item{sweep}{VALUES is FIRST:LAST:COUNT, FIRST:LAST:COUNT:log or V1,V2,V3. A named
    list of vectors, or of such texts.}
  \item{points}{A CSV file with a column for each name and a row for each point. A data
    frame or a path.}
  \item{independent_points}{Give each point its own random streams. By default a point
    equals a run with \code{set}. \code{TRUE} or \code{FALSE}.}
  \item{vary}{Spread the points of a design over a continuous distribution. A named list
    or vector of texts.}
  \item{design}{lhs:N, sobol:N or saltelli:N, which adds Sobol indices. Default:
    sobol:256.}
  \item{versus}{Give each replicate a coupled twin with this value, and subtract it. A
    named list or vector of numbers.}
  \item{sensitivity}{The derivative of each mean by these parameters or initial counts.
    A character vector.}
  \item{sensitivity_step}{The share by which each is raised and lowered. Default: 0.05.}
  \item{precision}{Run each point until a mean has this standard error, as in I=0.5 or
    I=1\%. \code{n} is then the ceiling, by default 1e6. A named list or vector of
    texts.}
  \item{from}{Start each replicate at a fit's last datum, from a draw of its parameters
    and state. With \code{start}, start afresh from drawn parameters. A result or a
    path.}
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
  The lines of text, invisibly. They are also printed.
}
\seealso{
  \link{throng-package} has examples, and describes the conditions that are signalled.
}
