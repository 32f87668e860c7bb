package throng.internal.statistics.window;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import throng.Report;
import throng.SamplePath;
import throng.Schema;
import throng.internal.settings.Setting;
import throng.internal.settings.Topic;
import throng.internal.setup.Setup;
import throng.internal.signal.CentredSums;
import throng.internal.statistics.BuiltIn;
import throng.internal.statistics.MemoryEstimate;
import throng.internal.statistics.StatisticKind;
import throng.internal.sums.Expansion;
import throng.internal.sums.LinearMoments;
import throng.internal.sums.StateReader;
import throng.internal.sums.StateWriter;
import throng.internal.tables.Tables;

/** The table {@code stationary}: moments pooled over the window, and a warning if the mean still drifts in it. */
public final class Stationary implements BuiltIn<Stationary.Pools> {
    public static final Setting<Boolean> STATIONARY =
            Setting.toggle("stationary", Topic.WINDOW, "Pooled moments. Implied by those below.");
    public static final StatisticKind KIND = new StatisticKind(List.of(STATIONARY), Setup::usesWindow, Stationary::new);

    private static final double BYTES_PER_POOL = 1000;

    /** A drift is reported if it is both this many standard errors, and this share of the standard deviation. */
    private static final double SURE_DRIFT = 4;

    private static final double LARGE_DRIFT = 0.1;
    private static final int FEWEST_FOR_DRIFT = 5;

    private final List<String> names;
    private final int from;
    private final int to;

    public Stationary(Setup setup) {
        names = setup.variableNames();
        from = setup.grid().windowStart();
        to = setup.grid().windowEnd();
    }

    @Override
    public List<Schema> tables() {
        return List.of(Tables.STATIONARY);
    }

    @Override
    public MemoryEstimate memory() {
        return new MemoryEstimate(
                "--stationary", BYTES_PER_POOL * names.size(), 0, "Name fewer variables with --record");
    }

    @Override
    public Pools newAccumulator() {
        return new Pools();
    }

    /** One variable's sums over all samples of the window, and the moments of two figures per replicate. */
    private final class Pool {
        final Expansion sum = new Expansion();
        final Expansion squares = new Expansion();
        final LinearMoments means = new LinearMoments(1);

        /** The mean of the window's last half, less that of its first quarter. */
        final LinearMoments drifts = new LinearMoments(1);

        void add(double[] values) {
            int samples = to - from;
            int earlyEnd = from + Math.max(1, samples / 4);
            int lateStart = to - samples / 2;
            CentredSums late = CentredSums.of(values, lateStart, to);
            CentredSums early = CentredSums.about(late.origin(), values, from, earlyEnd);
            CentredSums all = early.plus(CentredSums.about(late.origin(), values, earlyEnd, lateStart))
                    .plus(late);
            double origin = all.origin();
            sum.add(all.sum()).addProduct(origin, samples);
            squares.add(all.squares())
                    .addProduct(2 * origin, all.sum())
                    .addProduct(origin * origin, samples)
                    .addProduct(Expansion.productError(origin, origin, origin * origin), samples);
            means.add(all.mean());
            drifts.add(late.meanOffset() - early.meanOffset());
        }

        void report(String name, Report report) {
            long n = means.count();
            double samples = (double) n * (to - from);
            double spread = new Expansion()
                    .addProduct(squares, samples)
                    .subtractProduct(sum, sum)
                    .value();
            double variance = Math.max(0, spread) / (samples * samples);
            report.row(Tables.STATIONARY)
                    .add(name)
                    .add((double) n)
                    .add(sum.over(samples))
                    .add(variance)
                    .add(means.standardError(1));
            if (n > 0 && Double.isNaN(variance)) {
                report.notice("'" + name + "' is not a number, infinite or beyond 1e60 somewhere in the window, so"
                        + " its statistics over the window are null.");
            }
            if (n >= FEWEST_FOR_DRIFT) {
                noteDrift(name, Math.sqrt(variance), report);
            }
        }

        private void noteDrift(String name, double deviation, Report report) {
            double drift = drifts.mean(1);
            // The factor allows for the heavy tails of Student's t with few replicates.
            double sure = SURE_DRIFT * (1 + 8 / ((double) drifts.count() - 1)) * drifts.standardError(1);
            if (Math.abs(drift) > Math.max(sure, LARGE_DRIFT * deviation)) {
                report.notice(String.format(
                        Locale.ROOT,
                        "The mean of '%s' still drifts in the window: it %s by %.3g (%.2g standard deviations) from"
                                + " the first quarter to the last half. Raise --burn-in.",
                        name,
                        drift > 0 ? "rises" : "falls",
                        Math.abs(drift),
                        Math.abs(drift) / deviation));
            }
        }
    }

    /** Saved as, for each variable, the sum and the sum of squares, then the moments of means and of drifts. */
    final class Pools implements BuiltIn.State<Pools> {
        private final Pool[] pools = new Pool[names.size()];

        Pools() {
            Arrays.setAll(pools, variable -> new Pool());
        }

        @Override
        public void accept(SamplePath path) {
            for (int variable = 0; variable < pools.length; variable++) {
                pools[variable].add(path.values(variable));
            }
        }

        @Override
        public void merge(Pools twin) {
            for (int variable = 0; variable < pools.length; variable++) {
                Pool other = twin.pools[variable];
                pools[variable].sum.add(other.sum);
                pools[variable].squares.add(other.squares);
                pools[variable].means.merge(other.means);
                pools[variable].drifts.merge(other.drifts);
            }
        }

        @Override
        public void write(StateWriter out) throws IOException {
            for (Pool pool : pools) {
                out.number(pool.sum);
                out.number(pool.squares);
                pool.means.save(out);
                pool.drifts.save(out);
            }
        }

        @Override
        public void read(StateReader in) throws IOException {
            for (Pool pool : pools) {
                in.number(pool.sum);
                in.number(pool.squares);
                pool.means.load(in);
                pool.drifts.load(in);
            }
        }

        @Override
        public void report(Report report) {
            for (int variable = 0; variable < pools.length; variable++) {
                pools[variable].report(names.get(variable), report);
            }
        }
    }
}
