package throng.inference.internal.outcome;

import static throng.internal.syntax.FormulaPrinter.number;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import throng.Report;
import throng.inference.internal.problem.Prior;
import throng.inference.internal.problem.Problem;
import throng.inference.internal.search.Maximum;
import throng.inference.internal.search.ParticleCount;
import throng.inference.internal.search.Posterior;
import throng.internal.syntax.Names;
import throng.theory.internal.common.VariableSummary;

/** What the user should know before trusting a fit. */
final class FitNotices {
    /** The standard deviation of the levels of draws from the prior itself. */
    private static final double SPREAD_OF_PRIOR = 0.28867513459481287;

    private static final double UNINFORMED_SPREAD = 0.88;
    private static final double UNINFORMED_SHIFT = 0.08;

    /** A 95% interval that ends within this share of its length from a limit is pressed against it. */
    private static final double AT_EDGE = 0.04;

    private static final double FAR_TAIL = 0.002;
    private static final double MAXIMUM_AT_EDGE = 0.01;

    private final Problem problem;
    private final Report report;

    FitNotices(Problem problem, Report report) {
        this.problem = problem;
        this.report = report;
    }

    void about(Posterior posterior) {
        ParticleCount count = posterior.count();
        boolean noisy = count.variance() > ParticleCount.TOO_NOISY;
        if (!posterior.converged()) {
            List<String> lacking = IntStream.range(0, problem.priors().size())
                    .filter(i -> !Posterior.suffices(posterior.convergence(i)))
                    .mapToObj(i -> String.format(
                            Locale.ROOT,
                            "%s has %.0f effective draws and R-hat %.3f",
                            problem.priors().get(i).name(),
                            posterior.convergence(i).leastSize(),
                            posterior.convergence(i).rhat()))
                    .toList();
            report.notice("The fit did not converge in " + posterior.draws() + " draws a chain, so do not rely on it: "
                    + Names.some(lacking)
                    + ", where " + Posterior.WANTED_DRAWS + " and under " + Posterior.WANTED_RHAT + " are needed."
                    + (noisy ? "" : " Raise --max-draws, narrow the priors, or estimate fewer parameters."));
        }
        if (noisy) {
            report.notice(
                    "The filter collapses: "
                            + (Double.isInfinite(count.variance())
                                    ? "it often meets a row that no particle can have given"
                                    : "its log-likelihood has a standard deviation of "
                                            + Problem.brief(Math.sqrt(count.variance())) + ", where 1 is wanted")
                            + ", so the chains stick. See the table 'filter' for the rows at fault. Raise -n, widen the measure, or use --likelihood master or lna.");
        }
        for (int i = 0; i < problem.priors().size(); i++) {
            aboutLevels(problem.priors().get(i), posterior.levels(i));
        }
    }

    /** The levels are the draws on the scale on which the prior is uniform. */
    private void aboutLevels(Prior prior, double[] levels) {
        VariableSummary found = PooledSamples.summary(levels, new double[] {0.025, 0.5, 0.975});
        if (Math.sqrt(found.variance) > UNINFORMED_SPREAD * SPREAD_OF_PRIOR
                && Math.abs(found.mean - 0.5) < UNINFORMED_SHIFT) {
            report.notice("The data do not inform '" + prior.name() + "': its posterior is much the same as its prior, "
                    + prior.text() + ". Fix it with --set, or measure something that depends on it.");
            return;
        }
        double length = found.quantiles[2] - found.quantiles[0];
        for (boolean upper : new boolean[] {false, true}) {
            if (prior.hasChosenLimit(upper)
                    && (upper ? 1 - found.quantiles[2] : found.quantiles[0]) < AT_EDGE * length
                    && (upper ? found.mean > 0.5 : found.mean < 0.5)) {
                report.notice("The posterior of '" + prior.name() + "' is against " + edge(prior, upper)
                        + ". Widen the prior, unless that limit is certain.");
            } else if ((upper ? 1 - found.quantiles[1] : found.quantiles[1]) < FAR_TAIL
                    && !prior.hasChosenLimit(upper)
                    && fallsOutward(prior, found.quantiles[1], upper)) {
                report.notice("The posterior of '" + prior.name() + "' is at the " + (upper ? "upper" : "lower")
                        + " edge of its prior, far in the tail of " + prior.text()
                        + ". Check the prior's units, or widen it.");
            }
        }
    }

    /** A vague exponential prior leaves little mass below the posterior, but is densest there. */
    private static boolean fallsOutward(Prior prior, double level, boolean upper) {
        return prior.density(prior.quantile(level))
                < prior.density(prior.quantile(upper ? 1 - 10 * FAR_TAIL : 10 * FAR_TAIL)) / 2;
    }

    private static String edge(Prior prior, boolean upper) {
        return "the " + (upper ? "upper" : "lower") + " edge of its prior, "
                + number(upper ? prior.high() : prior.low());
    }

    void about(Maximum maximum) {
        if (maximum.startsThatAgree() < 2) {
            report.notice("Fewer than two of the " + maximum.starts()
                    + " starts reached this maximum by themselves, so there may be a higher one."
                    + " Compare with another --seed, or other ranges.");
        }
        double[] values = maximum.values();
        for (int i = 0; i < values.length; i++) {
            Prior prior = problem.priors().get(i);
            for (boolean upper : new boolean[] {false, true}) {
                double near = prior.quantile(upper ? 1 - MAXIMUM_AT_EDGE : MAXIMUM_AT_EDGE);
                if (prior.hasChosenLimit(upper) && (upper ? values[i] >= near : values[i] <= near)) {
                    report.notice("The maximum in '" + prior.name() + "' is against " + edge(prior, upper)
                            + ". Widen the range, unless that limit is certain.");
                }
            }
        }
    }

    void aboutInterval(int parameter, double[] ends) {
        String name = problem.priors().get(parameter).name();
        if (Double.isNaN(ends[0]) && Double.isNaN(ends[1])) {
            report.notice("The data do not inform '" + name
                    + "': its profile does not fall enough on either side for an interval.");
        } else if (Double.isNaN(ends[0]) || Double.isNaN(ends[1])) {
            report.notice(
                    "The interval of '" + name + "' has no " + (Double.isNaN(ends[0]) ? "lower" : "upper")
                            + " end: its profile does not fall enough within the range. Widen that, unless its limit is certain.");
        }
    }
}
