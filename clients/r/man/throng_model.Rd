\name{throng_model}
\alias{throng_model}
\alias{throng_load}
\alias{print.throng_model}
\title{Make or Read a Model}
\description{
  A model is in Throng's text language, SBML or BioNetGen's \file{.net} format. It is interpreted by each command, since
  arguments such as \code{scale} decide how; \code{\link{throng_check}} does that alone.
}
\usage{
throng_model(text, tables = list(), name = "model.ant")

throng_load(path, tables = list())
}
\arguments{
  \item{text}{The model itself, as one text or as lines.}
  \item{path}{The model's file. Later changes to it have no effect.}
  \item{tables}{A list of data frames or matrices that stand for the files which the model names in \code{table},
    \code{labels} or \code{series}, by those names. Other files are read from the model's folder, at each call.}
  \item{name}{What messages call the model.}
}
\value{
  A \code{throng_model}, which can be saved and sent to other R processes.
}
\examples{
sizes <- data.frame(age = c("child", "adult"), size = c(800, 3000))
throng_model(c(
  'index a = labels("people.csv")',
  'N[a] = table("people.csv", "size")',
  "death[a]: N[a] => ; 0.1 * N[a]"
), tables = list(people.csv = sizes))
}
