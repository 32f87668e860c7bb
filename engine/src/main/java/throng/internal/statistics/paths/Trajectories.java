package throng.internal.statistics.paths;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import throng.Report;
import throng.SamplePath;
import throng.Schema;
import throng.internal.settings.Setting;
import throng.internal.settings.Topic;
import throng.internal.setup.Setup;
import throng.internal.statistics.BuiltIn;
import throng.internal.statistics.MemoryEstimate;
import throng.internal.statistics.StatisticKind;
import throng.internal.sums.StateReader;
import throng.internal.sums.StateWriter;
import throng.internal.tables.Tables;

/** The table {@code trajectories}: the sampled paths of the first replicates. */
public final class Trajectories implements BuiltIn<Trajectories.Paths> {
    public static final Setting<Long> KEEP = Setting.count(
                    "keep", Topic.RECORDING, "K", "Store the sampled paths of the first K replicates.")
            .byDefault(0L)
            .atLeast(0);
    public static final StatisticKind KIND = StatisticKind.askedBy(Trajectories::new, KEEP);

    private final List<String> names;
    private final double[] times;
    private final long keep;

    public Trajectories(Setup setup) {
        names = setup.variableNames();
        times = setup.grid().times();
        keep = Math.min(setup.settings().get(KEEP), setup.replicates());
    }

    @Override
    public List<Schema> tables() {
        return List.of(Tables.TRAJECTORIES);
    }

    /** A path is in one accumulator only, however many threads there are. */
    @Override
    public MemoryEstimate memory() {
        return new MemoryEstimate(
                "--keep " + keep,
                0,
                (double) bytes() + MemoryEstimate.ofRows(Tables.TRAJECTORIES, values()),
                "Lower --keep, raise --every, or name fewer variables with --record");
    }

    @Override
    public long bytes() {
        return (long) (values() * Double.BYTES);
    }

    private double values() {
        return (double) keep * names.size() * times.length;
    }

    @Override
    public Paths newAccumulator() {
        return new Paths();
    }

    /** Saved as the count of paths and, for each in rising order, its replicate and a row of numbers per variable. */
    final class Paths implements BuiltIn.State<Paths> {
        private final Map<Long, double[][]> paths = new TreeMap<>();

        @Override
        public void accept(SamplePath path) {
            if (path.replicate() < keep) {
                double[][] copy = new double[names.size()][];
                for (int variable = 0; variable < copy.length; variable++) {
                    copy[variable] = path.values(variable).clone();
                }
                paths.put(path.replicate(), copy);
            }
        }

        @Override
        public void merge(Paths twin) {
            paths.putAll(twin.paths);
        }

        @Override
        public void write(StateWriter out) throws IOException {
            out.count(paths.size());
            for (Map.Entry<Long, double[][]> path : paths.entrySet()) {
                out.count(path.getKey());
                for (double[] values : path.getValue()) {
                    out.numbers(values);
                }
            }
        }

        @Override
        public void read(StateReader in) throws IOException {
            for (long left = in.count(); left > 0; left--) {
                double[][] path = new double[names.size()][times.length];
                paths.put(in.count(), path);
                for (double[] values : path) {
                    in.numbers(values);
                }
            }
        }

        @Override
        public void report(Report report) {
            paths.forEach((replicate, path) -> {
                for (int sample = 0; sample < times.length; sample++) {
                    for (int variable = 0; variable < path.length; variable++) {
                        double value = path[variable][sample];
                        report.row(Tables.TRAJECTORIES)
                                .add(replicate.doubleValue())
                                .add(times[sample])
                                .add(names.get(variable))
                                .add(Double.isFinite(value) ? value + 0.0 : Double.NaN);
                    }
                }
            });
        }
    }
}
