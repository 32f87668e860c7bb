package throng.internal.statistics.paths;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import throng.Report;
import throng.SamplePath;
import throng.Schema;
import throng.internal.settings.RunSettings;
import throng.internal.setup.Setup;
import throng.internal.statistics.BuiltIn;
import throng.internal.statistics.MemoryEstimate;
import throng.internal.statistics.StatisticKind;
import throng.internal.sums.LinearMoments;
import throng.internal.sums.StateReader;
import throng.internal.sums.StateWriter;
import throng.internal.tables.Tables;

/** The tables {@code passage} and {@code survival}, over all replicates whatever {@code --given} says. */
public final class Passages implements BuiltIn<Passages.Times> {
    public static final StatisticKind KIND =
            new StatisticKind(List.of(), setup -> setup.settings().uses(RunSettings.PASSAGE), Passages::new);

    private final List<String> conditions;
    private final double[] times;

    public Passages(Setup setup) {
        conditions = setup.passageNames();
        times = setup.grid().times();
    }

    @Override
    public List<Schema> tables() {
        return List.of(Tables.PASSAGE, Tables.SURVIVAL);
    }

    @Override
    public boolean conditioned() {
        return false;
    }

    @Override
    public MemoryEstimate memory() {
        double cells = (double) conditions.size() * times.length;
        return new MemoryEstimate(
                "--passage", cells * Long.BYTES, MemoryEstimate.ofRows(Tables.SURVIVAL, cells), "Raise --every");
    }

    @Override
    public Times newAccumulator() {
        return new Times();
    }

    /**
     * Saved as the count of replicates and, for each condition, the moments of its times and, for each sample, the
     * count of replicates that reached it since the sample before.
     */
    final class Times implements BuiltIn.State<Times> {
        private final LinearMoments[] moments = new LinearMoments[conditions.size()];
        private final long[][] arrivals = new long[conditions.size()][times.length];
        private long n;

        Times() {
            Arrays.setAll(moments, condition -> new LinearMoments(1));
        }

        @Override
        public void accept(SamplePath path) {
            n++;
            for (int condition = 0; condition < moments.length; condition++) {
                double time = path.passageTime(condition);
                if (time <= times[times.length - 1]) {
                    moments[condition].add(time);
                    int found = Arrays.binarySearch(times, time);
                    arrivals[condition][found >= 0 ? found : -found - 1]++;
                }
            }
        }

        @Override
        public void merge(Times twin) {
            n += twin.n;
            for (int condition = 0; condition < moments.length; condition++) {
                moments[condition].merge(twin.moments[condition]);
                for (int sample = 0; sample < times.length; sample++) {
                    arrivals[condition][sample] += twin.arrivals[condition][sample];
                }
            }
        }

        @Override
        public void write(StateWriter out) throws IOException {
            out.count(n);
            for (int condition = 0; condition < moments.length; condition++) {
                moments[condition].save(out);
                for (long count : arrivals[condition]) {
                    out.count(count);
                }
            }
        }

        @Override
        public void read(StateReader in) throws IOException {
            n = in.count();
            for (int condition = 0; condition < moments.length; condition++) {
                moments[condition].load(in);
                for (int sample = 0; sample < times.length; sample++) {
                    arrivals[condition][sample] = in.count();
                }
            }
        }

        @Override
        public void report(Report report) {
            for (int condition = 0; condition < moments.length; condition++) {
                LinearMoments reached = moments[condition];
                report.row(Tables.PASSAGE)
                        .add(conditions.get(condition))
                        .add((double) n)
                        .add((double) reached.count())
                        .add(reached.mean(1))
                        .add(reached.variance(1))
                        .add(reached.standardError(1));
                long waiting = n;
                for (int sample = 0; sample < times.length; sample++) {
                    waiting -= arrivals[condition][sample];
                    report.row(Tables.SURVIVAL)
                            .add(conditions.get(condition))
                            .add(times[sample])
                            .add((double) waiting / (double) n);
                }
            }
        }
    }
}
