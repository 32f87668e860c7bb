package throng.internal.statistics.paths;

import java.io.IOException;
import java.util.List;
import throng.Report;
import throng.SamplePath;
import throng.Schema;
import throng.internal.settings.RunSettings;
import throng.internal.setup.Setup;
import throng.internal.statistics.BuiltIn;
import throng.internal.statistics.Keeping;
import throng.internal.statistics.MemoryEstimate;
import throng.internal.statistics.Overflow;
import throng.internal.statistics.StatisticKind;
import throng.internal.sums.StateReader;
import throng.internal.sums.StateWriter;
import throng.internal.tables.Tables;
import throng.model.Reaction;

/** The table {@code firings}: every firing of the first replicates. How many there will be is not known beforehand. */
public final class Firings implements BuiltIn<Firings.Logs>, Keeping {
    public static final StatisticKind KIND =
            new StatisticKind(List.of(), setup -> setup.settings().uses(RunSettings.KEEP_EVENTS), Firings::new);

    private static final double BYTES_PER_EMPTY_LOG = 100;

    private final List<String> reactions;
    private final long keep;
    private Overflow overflow = Overflow.NONE;

    public Firings(Setup setup) {
        reactions = setup.model().reactions().stream().map(Reaction::name).toList();
        keep = Math.min(setup.settings().get(RunSettings.KEEP_EVENTS), setup.replicates());
    }

    @Override
    public List<Schema> tables() {
        return List.of(Tables.FIRINGS);
    }

    @Override
    public void overflowTo(Overflow place) {
        overflow = place;
    }

    @Override
    public MemoryEstimate memory() {
        return new MemoryEstimate("--keep-events " + keep, KeptRecords.BLOCK_BYTES, 0, "Leave it out");
    }

    @Override
    public MemoryEstimate memoryWithoutOverflow() {
        double oneFiringEach =
                BYTES_PER_EMPTY_LOG * (double) keep + MemoryEstimate.ofRows(Tables.FIRINGS, (double) keep);
        return new MemoryEstimate(
                "--keep-events " + keep,
                0,
                oneFiringEach,
                "Lower --keep-events, or write a result folder from one process or from shards, which stream firings"
                        + " to disk");
    }

    @Override
    public Logs newAccumulator() {
        return new Logs();
    }

    private static final class Log {
        final double[] times;
        final int[] reactions;

        Log(int firings) {
            times = new double[firings];
            reactions = new int[firings];
        }
    }

    private final class LogFormat implements KeptRecords.Format<Log> {
        @Override
        public void write(Log log, StateWriter out) throws IOException {
            out.count(log.times.length);
            for (int firing = 0; firing < log.times.length; firing++) {
                out.number(log.times[firing]);
                out.count(log.reactions[firing]);
            }
        }

        @Override
        public Log read(StateReader in) throws IOException {
            Log log = new Log(in.countUpTo(Integer.MAX_VALUE));
            for (int firing = 0; firing < log.times.length; firing++) {
                log.times[firing] = in.number();
                log.reactions[firing] = in.countUpTo(reactions.size() - 1);
            }
            return log;
        }

        @Override
        public long bytesInMemory(Log log) {
            return (long) log.times.length * (Double.BYTES + Integer.BYTES);
        }
    }

    /**
     * Saved as the count of logs and, for each in rising order, its replicate and count of firings, then each firing's
     * time as a number and its reaction's position as a count.
     */
    final class Logs implements BuiltIn.State<Logs> {
        private final KeptRecords<Log> logs = new KeptRecords<>(new LogFormat(), overflow);

        @Override
        public void accept(SamplePath path) {
            if (path.keptFirings() > 0) {
                Log log = new Log(path.keptFirings());
                for (int firing = 0; firing < log.times.length; firing++) {
                    log.times[firing] = path.firingTime(firing);
                    log.reactions[firing] = path.firingReaction(firing);
                }
                logs.add(path.replicate(), log);
            }
        }

        @Override
        public void merge(Logs twin) {
            logs.addAll(twin.logs);
        }

        @Override
        public void write(StateWriter out) throws IOException {
            logs.write(out);
        }

        @Override
        public void read(StateReader in) throws IOException {
            logs.read(in);
        }

        @Override
        public void report(Report report) {
            logs.forEach((replicate, log) -> {
                for (int firing = 0; firing < log.times.length; firing++) {
                    report.row(Tables.FIRINGS)
                            .add((double) replicate)
                            .add(log.times[firing])
                            .add(reactions.get(log.reactions[firing]));
                }
            });
        }
    }
}
