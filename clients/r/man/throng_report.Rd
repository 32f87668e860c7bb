\name{throng_report}
\alias{throng_report}
\title{Draw Results on an HTML Page}
\description{
  Writes one page that works offline. Several results are overlaid.
}
\usage{
throng_report(result, ..., file = NULL, browse = interactive())
}
\arguments{
  \item{result}{A \code{\link{throng_result}}.}
  \item{...}{Results to compare with, such as theory's.}
  \item{file}{Where to write the page. Default: a temporary file.}
  \item{browse}{Show the page, in the viewer if there is one.}
}
\value{
  The page's path, invisibly.
}
