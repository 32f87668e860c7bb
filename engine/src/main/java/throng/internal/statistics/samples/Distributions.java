package throng.internal.statistics.samples;

import static throng.internal.syntax.FormulaPrinter.number;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import throng.InputException;
import throng.Report;
import throng.SamplePath;
import throng.Schema;
import throng.internal.settings.Setting;
import throng.internal.settings.Settings;
import throng.internal.settings.Topic;
import throng.internal.setup.Grid;
import throng.internal.setup.Setup;
import throng.internal.statistics.BuiltIn;
import throng.internal.statistics.MemoryEstimate;
import throng.internal.statistics.StatisticKind;
import throng.internal.sums.StateReader;
import throng.internal.sums.StateWriter;
import throng.internal.tables.Tables;

/**
 * The tables {@code histogram} and {@code quantiles}, from a {@link Histogram} of each variable at each sample time.
 */
public final class Distributions implements BuiltIn<Distributions.Counts> {
    public static final Setting<Boolean> HISTOGRAM =
            Setting.toggle("histogram", Topic.RECORDING, "The distribution at each time.");
    public static final Setting<List<Double>> QUANTILES =
            Setting.numbers("quantiles", Topic.RECORDING, "Q1,Q2", "Quantiles at each time, as in 0.05,0.5,0.95.");
    public static final StatisticKind KIND = StatisticKind.askedBy(Distributions::new, HISTOGRAM, QUANTILES);

    /** A histogram keeps spare bins at both ends. */
    private static final double MOST_BYTES_PER_HISTOGRAM = 9.0 * HistogramBins.MOST;

    private final List<String> names;
    private final Grid grid;
    private final boolean histogram;
    private final boolean pooled;
    private final double[] levels;
    private final long replicates;

    public Distributions(Setup setup) {
        names = setup.variableNames();
        grid = setup.grid();
        histogram = setup.settings().get(HISTOGRAM);
        pooled = poolsHistogram(setup);
        levels = quantiles(setup);
        replicates = setup.replicates();
    }

    /** Returns the levels of {@code --quantiles}, rising, each once. */
    public static double[] quantiles(Setup setup) {
        for (double level : setup.settings().get(QUANTILES)) {
            if (!(level >= 0 && level <= 1)) {
                throw new InputException("--quantiles must lie from 0 to 1, as in --quantiles 0.05,0.5,0.95, not "
                        + number(level) + ".");
            }
        }
        return setup.settings().get(QUANTILES).stream()
                .mapToDouble(level -> level + 0.0)
                .sorted()
                .distinct()
                .toArray();
    }

    /** Returns whether the histogram also has rows pooled over the window, which come last and have a null time. */
    public static boolean poolsHistogram(Setup setup) {
        Settings settings = setup.settings();
        return settings.get(HISTOGRAM) && (setup.usesWindow() || setup.grid().hasBurnIn());
    }

    @Override
    public List<Schema> tables() {
        List<Schema> tables = new ArrayList<>();
        if (histogram) {
            tables.add(Tables.HISTOGRAM);
        }
        if (levels.length > 0) {
            tables.add(Tables.QUANTILES);
        }
        return tables;
    }

    @Override
    public MemoryEstimate memory() {
        double cells = (double) names.size() * grid.samples();
        double rows = MemoryEstimate.ofRows(Tables.QUANTILES, cells * levels.length)
                + (histogram
                        ? MemoryEstimate.ofRows(
                                Tables.HISTOGRAM, cells * (double) Math.min(replicates, HistogramBins.MOST))
                        : 0);
        return new MemoryEstimate(
                (histogram ? "--histogram" : "--quantiles") + " of " + names.size() + " variables at " + grid.samples()
                        + " times",
                cells * MOST_BYTES_PER_HISTOGRAM,
                rows,
                "Raise --every, or name fewer variables with --record");
    }

    @Override
    public Counts newAccumulator() {
        return new Counts();
    }

    /** Saved as the histogram of each variable at each sample, the samples varying fastest. */
    public final class Counts implements BuiltIn.State<Counts> {
        private final Histogram[] cells = new Histogram[names.size() * grid.samples()];

        Counts() {
            Arrays.setAll(cells, cell -> new Histogram());
        }

        private Histogram of(int variable, int sample) {
            return cells[variable * grid.samples() + sample];
        }

        @Override
        public void accept(SamplePath path) {
            for (int variable = 0, cell = 0; variable < names.size(); variable++) {
                for (double value : path.values(variable)) {
                    cells[cell++].add(value);
                }
            }
        }

        @Override
        public void merge(Counts twin) {
            for (int cell = 0; cell < cells.length; cell++) {
                cells[cell].add(twin.cells[cell]);
            }
        }

        @Override
        public void write(StateWriter out) throws IOException {
            for (Histogram cell : cells) {
                cell.write(out);
            }
        }

        @Override
        public void read(StateReader in) throws IOException {
            for (Histogram cell : cells) {
                cell.read(in);
            }
        }

        @Override
        public void report(Report report) {
            double[] blur = new double[names.size()];
            for (int sample = 0; sample < grid.samples(); sample++) {
                for (int variable = 0; variable < names.size(); variable++) {
                    report(report, grid.times()[sample], names.get(variable), of(variable, sample));
                    blur[variable] =
                            Math.max(blur[variable], of(variable, sample).blurOfCounts());
                }
            }
            for (int variable = 0; variable < names.size(); variable++) {
                if (pooled) {
                    reportPooled(report, variable);
                }
                if (levels.length > 0 && blur[variable] > 0) {
                    report.notice(
                            "'" + names.get(variable) + "' spreads over more than " + HistogramBins.MOST + " counts, so"
                                    + " its quantiles come from bins and may be up to " + number(blur[variable] - 1)
                                    + " too low.");
                }
            }
        }

        private void report(Report report, double time, String name, Histogram counts) {
            if (histogram) {
                counts.report(() -> report.row(Tables.HISTOGRAM).add(time).add(name));
            }
            double[] values = counts.quantiles(levels);
            for (int i = 0; i < levels.length; i++) {
                report.row(Tables.QUANTILES).add(time).add(name).add(levels[i]).add(values[i]);
            }
        }

        private void reportPooled(Report report, int variable) {
            Histogram pool = new Histogram();
            for (int sample = grid.windowStart(); sample < grid.windowEnd(); sample++) {
                pool.add(of(variable, sample));
            }
            pool.report(() -> report.row(Tables.HISTOGRAM).add(Double.NaN).add(names.get(variable)));
        }
    }
}
