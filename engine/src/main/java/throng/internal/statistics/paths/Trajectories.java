package throng.internal.statistics.paths;

import java.io.IOException;
import java.util.List;
import throng.Report;
import throng.SamplePath;
import throng.Schema;
import throng.internal.settings.Setting;
import throng.internal.settings.Topic;
import throng.internal.setup.Setup;
import throng.internal.statistics.BuiltIn;
import throng.internal.statistics.Keeping;
import throng.internal.statistics.MemoryEstimate;
import throng.internal.statistics.Overflow;
import throng.internal.statistics.StatisticKind;
import throng.internal.sums.StateReader;
import throng.internal.sums.StateWriter;
import throng.internal.tables.Tables;

/** The table {@code trajectories}: the sampled paths of the first replicates. */
public final class Trajectories implements BuiltIn<Trajectories.Paths>, Keeping {
    public static final Setting<Long> KEEP = Setting.count(
                    "keep", Topic.RECORDING, "K", "Store the sampled paths of the first K replicates.")
            .byDefault(0L)
            .atLeast(0);
    public static final StatisticKind KIND = StatisticKind.askedBy(Trajectories::new, KEEP);

    private final List<String> names;
    private final double[] times;
    private final long keep;
    private Overflow overflow = Overflow.NONE;

    public Trajectories(Setup setup) {
        names = setup.variableNames();
        times = setup.grid().times();
        keep = Math.min(setup.settings().get(KEEP), setup.replicates());
    }

    @Override
    public List<Schema> tables() {
        return List.of(Tables.TRAJECTORIES);
    }

    @Override
    public void overflowTo(Overflow place) {
        overflow = place;
    }

    @Override
    public MemoryEstimate memory() {
        double onePath = (double) names.size() * times.length * Double.BYTES;
        return new MemoryEstimate(
                "--keep " + keep,
                Math.min(onePath * (double) keep, onePath + KeptRecords.BLOCK_BYTES),
                0,
                "Raise --every, or name fewer variables with --record");
    }

    /** A path is in one accumulator only, however many threads there are. */
    @Override
    public MemoryEstimate memoryWithoutOverflow() {
        return new MemoryEstimate(
                "--keep " + keep,
                0,
                values() * Double.BYTES + MemoryEstimate.ofRows(Tables.TRAJECTORIES, values()),
                "Lower --keep, or write a result folder from one process or from shards, which stream paths to disk");
    }

    @Override
    public long bytes() {
        return overflow == Overflow.NONE ? (long) (values() * Double.BYTES) : BuiltIn.super.bytes();
    }

    private double values() {
        return (double) keep * names.size() * times.length;
    }

    @Override
    public Paths newAccumulator() {
        return new Paths();
    }

    private final class PathFormat implements KeptRecords.Format<double[][]> {
        @Override
        public void write(double[][] path, StateWriter out) throws IOException {
            for (double[] values : path) {
                out.numbers(values);
            }
        }

        @Override
        public double[][] read(StateReader in) throws IOException {
            double[][] path = new double[names.size()][times.length];
            for (double[] values : path) {
                in.numbers(values);
            }
            return path;
        }

        @Override
        public long bytesInMemory(double[][] path) {
            // An array's header takes as much as two numbers.
            return (long) path.length * (times.length + 2) * Double.BYTES;
        }
    }

    /** Saved as the count of paths and, for each in rising order, its replicate and a row of numbers per variable. */
    final class Paths implements BuiltIn.State<Paths> {
        private final KeptRecords<double[][]> paths = new KeptRecords<>(new PathFormat(), overflow);

        @Override
        public void accept(SamplePath path) {
            if (path.replicate() < keep) {
                double[][] copy = new double[names.size()][];
                for (int variable = 0; variable < copy.length; variable++) {
                    copy[variable] = path.values(variable).clone();
                }
                paths.add(path.replicate(), copy);
            }
        }

        @Override
        public void merge(Paths twin) {
            paths.addAll(twin.paths);
        }

        @Override
        public void write(StateWriter out) throws IOException {
            paths.write(out);
        }

        @Override
        public void read(StateReader in) throws IOException {
            paths.read(in);
        }

        @Override
        public void report(Report report) {
            paths.forEach((replicate, path) -> {
                for (int sample = 0; sample < times.length; sample++) {
                    for (int variable = 0; variable < path.length; variable++) {
                        double value = path[variable][sample];
                        report.row(Tables.TRAJECTORIES)
                                .add((double) replicate)
                                .add(times[sample])
                                .add(names.get(variable))
                                .add(Double.isFinite(value) ? value + 0.0 : Double.NaN);
                    }
                }
            });
        }
    }
}
