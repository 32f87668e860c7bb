most_panels <- 12

print.throng_result <- function(x, ...) {
  cat(stored(x)$summary)
  invisible(x)
}

summary.throng_result <- function(object, ...) {
  name <- intersect(c("estimates", "likelihood", "stationary", "moments"), object$tables)[1]
  table <- if (!is.na(name)) object[[name]]
  if (identical(name, "moments") && nrow(table) > 0) {
    table <- table[table$time == max(table$time), ]
    rownames(table) <- NULL
  }
  summary <- list(about = stored(object)$summary, notices = object$notices, name = name, table = table)
  structure(summary, class = "summary.throng_result")
}

print.summary.throng_result <- function(x, ...) {
  cat(x$about)
  cat(sprintf("Notice: %s\n", x$notices), sep = "")
  if (!is.null(x$table)) {
    cat("\n", if (x$name == "moments") "moments, at the last time" else x$name, ":\n", sep = "")
    print(x$table, row.names = FALSE, ...)
  }
  invisible(x)
}

plot.throng_result <- function(x, variables = NULL, ...) {
  of_draws <- is.null(variables) && NROW(x$posterior) > 0
  table <- if (of_draws) x$posterior else x$moments
  if (NROW(table) == 0) {
    fail("input", "This result has no moments to draw. Try throng_report().")
  }
  groups <- if (of_draws) table$parameter else table$variable
  unknown <- setdiff(variables, groups)
  if (length(unknown) > 0) {
    fail("input", "`variables`: '", unknown[1], "' is not a recorded variable. Add it with `record` or `observe`.")
  }
  shown <- if (is.null(variables)) utils::head(unique(groups), most_panels) else variables
  if (is.null(variables) && length(shown) < length(unique(groups))) {
    message("Drawing the first ", most_panels, " of ", length(unique(groups)), ".")
  }
  if (length(shown) > 1) {
    old <- graphics::par(mfrow = rev(grDevices::n2mfrow(length(shown))), mar = c(4, 4, 1, 1))
    on.exit(graphics::par(old))
  }
  for (name in shown) {
    rows <- table[groups == name, ]
    if (of_draws) {
      draw(graphics::hist, list(rows$value, breaks = 40, freq = FALSE, main = "", xlab = name), ...)
    } else {
      draw_course(rows, name, x$points, ...)
    }
  }
  invisible(x)
}

# Calls a graphics function with the user's arguments in place of ours.
draw <- function(graphic, ours, ...) {
  do.call(graphic, c(ours[!names(ours) %in% setdiff(names(list(...)), "")], list(...)))
}

# The mean of each point, in a band of one standard deviation.
draw_course <- function(rows, name, points, ...) {
  spread <- sqrt(pmax(rows$variance, 0, na.rm = TRUE))
  limits <- range(0, rows$mean - spread, rows$mean + spread, finite = TRUE)
  draw(plot, list(range(rows$time), limits, type = "n", xlab = "time", ylab = name), ...)
  colours <- if (nrow(points) > 1) grDevices::hcl.colors(nrow(points), "Dark 3") else "black"
  for (own in split(seq_len(nrow(rows)), rows$point)) {
    colour <- colours[match(rows$point[own[1]], points$point)]
    edge <- c(rows$mean[own] - spread[own], rev(rows$mean[own] + spread[own]))
    pale <- grDevices::adjustcolor(colour, 0.15)
    graphics::polygon(c(rows$time[own], rev(rows$time[own])), edge, col = pale, border = NA)
    graphics::lines(rows$time[own], rows$mean[own], col = colour)
  }
  if (nrow(points) %in% 2:8) {
    labels <- do.call(paste, c(unname(Map(paste, names(points)[-1], "=", signif(points[-1], 4))), sep = ", "))
    graphics::legend("topright", labels, col = colours, lty = 1, bty = "n", cex = 0.8)
  }
}
