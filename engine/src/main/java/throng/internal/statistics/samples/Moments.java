package throng.internal.statistics.samples;

import static throng.internal.syntax.FormulaPrinter.number;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import throng.Report;
import throng.SamplePath;
import throng.Schema;
import throng.internal.setup.Setup;
import throng.internal.statistics.BuiltIn;
import throng.internal.statistics.MemoryEstimate;
import throng.internal.statistics.StatisticKind;
import throng.internal.sums.StateReader;
import throng.internal.sums.StateWriter;
import throng.internal.tables.Tables;

/**
 * The tables {@code moments} and {@code covariance}, from exact sums at each sample time.
 *
 * <p>A loop over a few dozen samples is over before its vector part begins. So once an accumulator has seen enough
 * replicates to pay for the memory, it lays several paths end to end and sums them as one long row.
 */
public final class Moments implements BuiltIn<Moments.Sums> {
    public static final StatisticKind KIND = new StatisticKind(List.of(), setup -> true, Moments::new);

    private static final int BATCH_CELLS = 640;
    private static final int MOST_BATCH_DOUBLES = 1 << 16;
    private static final int REPLICATES_BEFORE_BATCHES = 64;

    private final List<String> names;
    private final double[] times;
    private final boolean pairs;
    private final int pathsPerBatch;

    public Moments(Setup setup) {
        names = setup.variableNames();
        times = setup.grid().times();
        pairs = setup.wantsCovariance();
        pathsPerBatch = (int) Math.max(1, Math.min(BATCH_CELLS, MOST_BATCH_DOUBLES / sumRows()) / times.length);
    }

    private double productRows() {
        return pairs ? names.size() * (names.size() + 1.0) / 2 : names.size();
    }

    private double sumRows() {
        return 3.0 * names.size() + productRows();
    }

    @Override
    public List<Schema> tables() {
        return pairs ? List.of(Tables.MOMENTS, Tables.COVARIANCE) : List.of(Tables.MOMENTS);
    }

    @Override
    public MemoryEstimate memory() {
        double cells = sumRows() * times.length * (pathsPerBatch > 1 ? pathsPerBatch + 1 : 1);
        double rows = MemoryEstimate.ofRows(Tables.MOMENTS, (double) names.size() * times.length)
                + (pairs ? MemoryEstimate.ofRows(Tables.COVARIANCE, productRows() * times.length) : 0);
        return new MemoryEstimate(
                (pairs ? "The covariances of " : "The moments of ") + names.size() + " variables at " + times.length
                        + " times",
                2 * Double.BYTES * cells,
                rows,
                (pairs ? "Add --no-covariance, raise" : "Raise") + " --every, or name fewer variables with --record");
    }

    @Override
    public Sums newAccumulator() {
        return new Sums();
    }

    /** Paths laid end to end, and the sums of the full rows so far. */
    private final class Batch {
        final double[][] values = new double[names.size()][pathsPerBatch * times.length];
        final MomentSums sums = new MomentSums(names.size(), pairs, pathsPerBatch * times.length);
        int paths;

        void add(SamplePath path) {
            for (int variable = 0; variable < values.length; variable++) {
                System.arraycopy(path.values(variable), 0, values[variable], paths * times.length, times.length);
            }
            if (++paths == pathsPerBatch) {
                sums.add(values);
                paths = 0;
            }
        }

        void foldInto(MomentSums total) {
            total.add(sums);
            double[][] one = new double[values.length][times.length];
            for (int path = 0; path < paths; path++) {
                for (int variable = 0; variable < values.length; variable++) {
                    System.arraycopy(values[variable], path * times.length, one[variable], 0, times.length);
                }
                total.add(one);
            }
        }
    }

    /** Saved as the count of replicates and, unless that is 0, the {@link MomentSums}. */
    final class Sums implements BuiltIn.State<Sums> {
        private final MomentSums total = new MomentSums(names.size(), pairs, times.length);
        private final double[][] values = new double[names.size()][];
        private @Nullable Batch batch;
        private long n;

        @Override
        public void accept(SamplePath path) {
            if (++n > REPLICATES_BEFORE_BATCHES && pathsPerBatch > 1) {
                if (batch == null) {
                    batch = new Batch();
                }
                batch.add(path);
                return;
            }
            for (int variable = 0; variable < values.length; variable++) {
                values[variable] = path.values(variable);
            }
            total.add(values);
        }

        private MomentSums settled() {
            if (batch != null) {
                batch.foldInto(total);
                batch = null;
            }
            return total;
        }

        @Override
        public void merge(Sums twin) {
            n += twin.n;
            total.add(twin.settled());
        }

        @Override
        public void write(StateWriter out) throws IOException {
            out.count(n);
            if (n > 0) {
                settled().write(out);
            }
        }

        @Override
        public void read(StateReader in) throws IOException {
            n = in.count();
            if (n > 0) {
                total.read(in);
            }
        }

        @Override
        public void report(Report report) {
            MomentSums sums = settled();
            for (int sample = 0; sample < times.length; sample++) {
                for (int a = 0; a < values.length; a++) {
                    double variance = sums.covariance(a, a, sample, n);
                    report.row(Tables.MOMENTS)
                            .add(times[sample])
                            .add(names.get(a))
                            .add((double) n)
                            .add(sums.mean(a, sample, n))
                            .add(variance)
                            .add(Math.sqrt(variance / (double) n))
                            .add(sums.least(a, sample))
                            .add(sums.greatest(a, sample));
                    for (int b = a; pairs && b < values.length; b++) {
                        report.row(Tables.COVARIANCE)
                                .add(times[sample])
                                .add(names.get(a))
                                .add(names.get(b))
                                .add(a == b ? variance : sums.covariance(a, b, sample, n));
                    }
                }
            }
            for (int variable = 0; n > 0 && variable < values.length; variable++) {
                noteUndefined(variable, report);
            }
        }

        private void noteUndefined(int variable, Report report) {
            for (int sample = 0; sample < times.length; sample++) {
                if (!total.isDefined(variable, sample)) {
                    report.notice("'" + names.get(variable) + "' is not a number, infinite or beyond 1e140 in some"
                            + " replicates, first at time " + number(times[sample]) + ". Results that depend on those"
                            + " values are null. Guard the formula with piecewise(...), or leave those replicates out"
                            + " with --given.");
                    return;
                }
            }
        }
    }
}
