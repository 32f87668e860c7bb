package throng.internal.statistics;

import static throng.internal.syntax.FormulaPrinter.number;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import throng.Report;
import throng.SamplePath;
import throng.Schema;
import throng.internal.exact.StateReader;
import throng.internal.exact.StateWriter;
import throng.internal.setup.Grid;
import throng.internal.setup.Setup;
import throng.internal.tables.Tables;

/** The tables {@code histogram} and {@code quantiles}, from a {@link Histogram} of each variable at each sample time. */
final class Distributions implements BuiltIn<Distributions.Counts> {
    /** A histogram keeps spare bins at both ends. */
    private static final double MOST_BYTES_PER_HISTOGRAM = 9.0 * Bins.MOST;

    private final List<String> names;
    private final Grid grid;
    private final boolean histogram;
    private final boolean pooled;
    private final double[] levels;
    private final long replicates;

    Distributions(Setup setup) {
        names = setup.variableNames();
        grid = setup.grid();
        histogram = setup.settings().histogram;
        pooled = Requests.poolsHistogram(setup);
        levels = Requests.quantiles(setup);
        replicates = setup.settings().replicates;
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
    public Footprint footprint() {
        double cells = (double) names.size() * grid.samples();
        double rows = Footprint.ofRows(Tables.QUANTILES, cells * levels.length)
                + (histogram
                        ? Footprint.ofRows(Tables.HISTOGRAM, cells * (double) Math.min(replicates, Bins.MOST))
                        : 0);
        return new Footprint(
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
    final class Counts implements BuiltIn.State<Counts> {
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
                    report.notice("'" + names.get(variable) + "' spreads over more than " + Bins.MOST + " counts, so"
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
