\name{throng_result}
\alias{throng_result}
\alias{throng_open}
\alias{print.throng_result}
\alias{summary.throng_result}
\alias{plot.throng_result}
\title{Results}
\description{
  A result holds a data frame for each table, as in \code{result$moments}. The values of a sweep follow the column
  \code{point}. \code{throng_open} opens a result folder, whichever of the command line, Java, Python or R wrote it.

  \code{summary} adds the main table to what \code{print} shows. \code{plot} draws each variable's mean in a band of one
  standard deviation, or a fit's posterior. \code{\link{throng_report}} draws much more.
}
\usage{
throng_open(folder)

\method{print}{throng_result}(x, ...)

\method{summary}{throng_result}(object, ...)

\method{plot}{throng_result}(x, variables = NULL, ...)
}
\arguments{
  \item{folder}{A result folder.}
  \item{x, object}{A result.}
  \item{variables}{The variables to draw. Default: the first 12, or a fit's parameters.}
  \item{...}{For \code{plot}, graphical parameters.}
}
\value{
  Beside its tables, a result has:
  \item{tables}{The names of the tables.}
  \item{notices}{What was warned of.}
  \item{failures}{A sentence for each point of a sweep that failed.}
  \item{complete}{Whether all that was asked for is there.}
  \item{seed}{The seed, whether it was given or drawn. It is text if a double cannot hold it.}
  \item{info}{The content of \file{run.json}: settings, method, times and so on.}
  \item{folder}{Where the result is stored.}

  A result that was given no \code{output} holds all its tables, so \code{\link{saveRDS}} keeps them. Any other reads
  each from its folder when \code{$} or \code{[[} first asks for it.
}
