package throng.inference.internal.outcome;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import throng.Report;
import throng.inference.internal.filter.FilterOutcome;
import throng.inference.internal.filter.FilterWatcher;
import throng.inference.internal.filter.ImpossibleRows;
import throng.inference.internal.problem.FitSettings;
import throng.inference.internal.problem.Problem;
import throng.inference.internal.problem.RowDensity;
import throng.internal.setup.Setup;
import throng.internal.statistics.samples.Distributions;
import throng.internal.tables.FitTables;
import throng.internal.tables.Tables;
import throng.theory.internal.common.Belief;
import throng.theory.internal.common.VariableSummary;

/** Follows one filter for the tables {@code likelihood} and {@code filter}, and the filtered state if that is wanted. */
final class FilterRows implements FilterWatcher {
    /** A row whose weight rests on fewer particles than this, and on under half of them, has collapsed. */
    private static final double LEAST_EFFECTIVE = 10;

    private static final double LARGEST_TRUSTED_ERROR = 1;

    /** Below this a row's probability may rest on states that the master equation neglects. */
    private static final double RAREST_TRUSTED_ROW = -30;

    private final Problem problem;
    private final int particles;
    private final double[] levels;
    private final ImpossibleRows impossible;
    private final double[] terms;
    private final double[] sizes;
    private final VariableSummary[][] summaries;
    private final @Nullable RowSamples samples;
    private volatile int rows;

    FilterRows(Problem problem, int particles, boolean summarises, @Nullable RowSamples samples) {
        this.problem = problem;
        this.particles = particles;
        this.samples = samples;
        levels = Distributions.quantiles(problem.setup());
        impossible = new ImpossibleRows(problem, particles);
        terms = new double[problem.data().rows()];
        sizes = new double[terms.length];
        summaries = new VariableSummary[terms.length]
                [summarises ? problem.setup().variables().size() : 0];
    }

    @Override
    public void predicted(int row, Belief belief, Setup setup, RowDensity density) {
        if (samples != null) {
            samples.predicted(row, belief, setup, density);
        }
    }

    @Override
    public void filtered(int row, double logLikelihood, double effectiveSize, Belief belief, Setup setup) {
        terms[row] = logLikelihood;
        sizes[row] = effectiveSize;
        rows = row + 1;
        Arrays.setAll(summaries[row], variable -> belief.summarise(variable, levels));
        if (samples != null) {
            samples.filtered(row, logLikelihood, effectiveSize, belief, setup);
        }
    }

    @Override
    public void impossible(int row, Belief predicted) {
        rows = row;
        impossible.impossible(row, predicted);
    }

    /** Returns the rows that are done. Any thread may ask. */
    int rows() {
        return rows;
    }

    void report(FilterOutcome outcome, Report report) {
        double count = problem.usesParticles() ? particles : Double.NaN;
        double[] times = problem.data().times();
        report.row(FitTables.LIKELIHOOD)
                .add(outcome.logLikelihood())
                .add(outcome.standardError())
                .add(count);
        for (int row = 0; row < rows; row++) {
            report.row(FitTables.FILTER).add(times[row]).add(terms[row]).add(sizes[row]);
            for (int variable = 0; variable < summaries[row].length; variable++) {
                reportState(problem, row, variable, summaries[row][variable], count, report);
            }
        }
        impossible
                .explanation()
                .ifPresentOrElse(
                        why -> {
                            report.row(FitTables.FILTER)
                                    .add(times[rows])
                                    .add(Double.NEGATIVE_INFINITY)
                                    .add(0 * count);
                            report.notice("The log-likelihood is -Infinity. " + why);
                        },
                        () -> noticeDoubts(outcome, report));
    }

    static void reportState(
            Problem problem, int row, int variable, VariableSummary found, double count, Report report) {
        double time = problem.data().times()[row];
        String name = problem.setup().variableNames().get(variable);
        report.row(Tables.MOMENTS)
                .add(time)
                .add(name)
                .add(count)
                .add(found.mean)
                .add(found.variance)
                .add(found.meanError)
                .add(found.least)
                .add(found.greatest);
        double[] levels = found.quantiles.length == 0 ? found.quantiles : Distributions.quantiles(problem.setup());
        for (int i = 0; i < levels.length; i++) {
            report.row(Tables.QUANTILES).add(time).add(name).add(levels[i]).add(found.quantiles[i]);
        }
    }

    private void noticeDoubts(FilterOutcome outcome, Report report) {
        double[] measure = problem.usesParticles() ? sizes : terms;
        int worst = IntStream.range(0, rows)
                .reduce((a, b) -> measure[b] < measure[a] ? b : a)
                .orElseThrow();
        String row = problem.data().describe(worst);
        if (!problem.usesParticles()) {
            if (terms[worst] < RAREST_TRUSTED_ROW
                    && problem.settings().get(FitSettings.LIKELIHOOD).equals("master")) {
                report.notice("The log-likelihood may be too low: " + row
                        + " is so unlikely that it may rest on states with a"
                        + " probability under 1e-22, which the master equation neglects.");
            }
        } else if (sizes[worst] < Math.min(LEAST_EFFECTIVE, particles / 2.0)) {
            report.notice(
                    "The filter collapsed at " + row + ", where " + Problem.brief(sizes[worst]) + " of " + particles
                            + " particles are effective."
                            + " The log-likelihood is then likely to be too low, and its standard error too small. Check that row, raise -n, or widen the measure.");
        } else if (!(outcome.standardError() <= LARGEST_TRUSTED_ERROR)) {
            report.notice(
                    "The particles descend from so few ancestors that the log-likelihood has an error of 1 or more, which cannot be measured well. Raise -n.");
        }
    }
}
