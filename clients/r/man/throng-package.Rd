\name{throng-package}
\alias{throng-package}
\alias{throng}
\docType{package}
\title{Millions of Exact Stochastic Simulations}
\description{
  Make a model with \code{\link{throng_load}} or \code{\link{throng_model}}. Simulate it with
  \code{\link{throng_run}}, predict the same tables with \code{\link{throng_theory}}, and compare it with data by
  \code{\link{throng_likelihood}} and \code{\link{throng_fit}}. Each returns a \code{\link{throng_result}}, with just
  the numbers that the \command{throng} command gives.
}
\section{Java}{
  One Java process, of version 17 or later, does the work. It starts on first use and ends with R. It is started again
  after a crash, and a fork gets its own. \env{JAVA_HOME} chooses the Java, and \env{THRONG_OPTS} gives it flags such as
  \code{-Xmx8g}. An interrupt cancels a run, and saves a checkpoint if the run has an \code{output}.

  Random numbers follow the argument \code{seed}, not \code{\link{set.seed}}.
}
\section{Conditions}{
  \describe{
    \item{\code{throng_notice}}{A warning about the model or the result.}
    \item{\code{throng_input_error}}{The model, an argument or a folder cannot be used.}
    \item{\code{throng_simulation_error}}{The work failed on the way.}
    \item{\code{throng_java_error}}{Java is missing or too old, or its process has ended.}
  }
  The errors also have the class \code{throng_error}, and Java's stack trace in \code{details}.
}
\examples{
model <- throng_model("
  infection: S + I => 2 I; r * S * I
  recovery:  I => R;       a * I
  S = 762; I = 1; R = 0; r = 0.00218; a = 0.44
")
result <- throng_run(model, until = 20, every = 0.5, n = 1000, seed = 1,
                     set = list(r = 0.002), sweep = list(a = c(0.4, 0.5)))
head(result$moments)
summary(result)
plot(result)
}
