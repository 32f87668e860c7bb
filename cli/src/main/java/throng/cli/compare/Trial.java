package throng.cli.compare;

import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import throng.Monitor;
import throng.Progress;
import throng.SimulationException;
import throng.Table;
import throng.internal.ensemble.Block;
import throng.internal.ensemble.Ensemble;
import throng.internal.ensemble.Execution;
import throng.internal.ensemble.Plan;
import throng.internal.ensemble.PointState;
import throng.internal.ensemble.Task;
import throng.internal.replicate.Simulator;
import throng.internal.settings.RunSettings;
import throng.internal.settings.Settings;
import throng.internal.setup.Setup;
import throng.internal.tables.ColumnTable;
import throng.internal.tables.TableSet;
import throng.internal.tables.Tables;
import throng.model.Model;

/**
 * The measurements of one method and kernel; NaN where none was made. An endless ensemble is timed and cut off. A second,
 * of a size that should fit the time left, is run to its end for the moments, since a cut would favour short replicates.
 */
final class Trial {
    private static final double WARM_UP_SHARE = 0.4;

    /** Vector code is far slower than scalar code until the JVM has compiled it, so it warms up for so many more shares. */
    private static final double VECTOR_WARM_UP_SHARES = 2;

    /** A speed that changes by this factor between the halves of the timing has not settled. */
    private static final double UNSETTLED_RATIO = 1.5;

    private static final double TIMED_SHARE = 0.3;
    private static final double MOMENTS_SHARE = 0.25;

    /** The second ensemble is given up after this share of the time. */
    private static final double MOMENTS_LIMIT = 0.6;

    /** Each trial has its own replicate numbers, so that the ensembles compared are independent. */
    private static final long REPLICATES_PER_TRIAL = 1L << 40;

    private final Model model;
    private final Settings settings;
    private final long firstReplicate;

    String kernel = "scalar";
    boolean exact;
    double setupSeconds = Double.NaN;
    double memoryBytes = Double.NaN;
    double eventRate = Double.NaN;
    double replicateRate = Double.NaN;
    double relativeSpread = Double.NaN;
    long replicates;
    Table moments = new ColumnTable(Tables.MOMENTS);

    @Nullable
    String note;

    Trial(Model model, Settings settings, int position) {
        this.model = model;
        this.settings = settings;
        firstReplicate = position * REPLICATES_PER_TRIAL;
    }

    String method() {
        return settings.get(RunSettings.METHOD);
    }

    /** Returns how many shares of the budget a trial takes. */
    static double shares(Settings settings) {
        return isOnVectors(settings) ? 1 + VECTOR_WARM_UP_SHARES : 1;
    }

    static boolean isOnVectors(Settings settings) {
        return settings.get(RunSettings.KERNEL).equals("simd");
    }

    /** Takes the length of one share. */
    void measure(double seconds) {
        Execution execution = prepare();
        time(execution, seconds);
        if (Double.isNaN(replicateRate)) {
            note = "No replicate finished in time. Raise the budget or shorten --until.";
        } else if (!Thread.currentThread().isInterrupted()) {
            collectMoments(execution, seconds);
        }
    }

    private Execution prepare() {
        Plan plan = new Plan(new Setup(model, settings));
        exact = plan.method().method().exact();
        long heapBefore = liveHeap();
        long began = System.nanoTime();
        Execution execution = Execution.of(plan);
        Simulator simulator = execution.simulators().get();
        try {
            setupSeconds = (double) (System.nanoTime() - began) * 1e-9;
            memoryBytes = (double) Math.max(0, liveHeap() - heapBefore);
        } finally {
            Reference.reachabilityFence(simulator);
        }
        kernel = execution.kernel();
        return execution;
    }

    private static long liveHeap() {
        System.gc();
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }

    private void time(Execution execution, double seconds) {
        List<Progress> ticks = new ArrayList<>();
        double warm = (shares(settings) - 1 + WARM_UP_SHARE) * seconds;
        Monitor monitor = progress -> {
            boolean over = ticks.size() > 2 && ticks.get(ticks.size() - 1).seconds() >= warm + TIMED_SHARE * seconds;
            if (!over && progress.seconds() >= warm) {
                ticks.add(progress);
            }
            return !over;
        };
        simulate(execution, REPLICATES_PER_TRIAL, monitor, state -> {});
        if (ticks.size() <= 2) {
            return;
        }
        Progress first = ticks.get(0);
        Progress last = ticks.get(ticks.size() - 1);
        if (last.events() == first.events() && last.replicates() == first.replicates()) {
            return;
        }
        Progress middle = ticks.get(ticks.size() / 2);
        double trend = eventRate(middle, last) / eventRate(first, middle);
        if (trend > UNSETTLED_RATIO || trend < 1 / UNSETTLED_RATIO) {
            note = "The speed had not settled. Raise the budget, or use a quieter machine.";
        }
        eventRate = eventRate(first, last);
        double squares = 0;
        for (int i = 1; i < ticks.size(); i++) {
            double excess = eventRate(ticks.get(i - 1), ticks.get(i)) / eventRate - 1;
            squares += excess * excess;
        }
        relativeSpread = Math.sqrt(squares / (ticks.size() - 2));
        if (last.events() == 0) {
            replicateRate = (double) (last.replicates() - first.replicates()) / (last.seconds() - first.seconds());
        } else if (last.replicates() > 0) {
            // Replicates end in bursts, or seldom; events flow evenly.
            replicateRate = eventRate * (double) last.replicates() / (double) last.events();
        }
    }

    private static double eventRate(Progress from, Progress to) {
        return (double) (to.events() - from.events()) / (to.seconds() - from.seconds());
    }

    private void collectMoments(Execution execution, double seconds) {
        long count = Math.max(1, (long) (replicateRate * MOMENTS_SHARE * seconds));
        simulate(execution, count, progress -> progress.seconds() < MOMENTS_LIMIT * seconds, state -> {
            TableSet tables = execution.plan().newTables();
            execution.plan().report(state, tables);
            moments = tables.drain().stream()
                    .filter(table -> table.schema().equals(Tables.MOMENTS))
                    .findFirst()
                    .orElse(moments);
            replicates = count;
            // Where few replicates finish, those in flight spoil the first estimate of their length.
            if (state.events() > 0) {
                replicateRate = eventRate * (double) count / (double) state.events();
            }
        });
    }

    private void simulate(Execution execution, long count, Monitor monitor, Consumer<PointState> finished) {
        Task task = new Task(new Block(0, firstReplicate, firstReplicate + count), null);
        int threads = execution.plan().setup().threads();
        new Ensemble(execution, List.of(task).iterator(), count, threads)
                .run(
                        state -> {
                            if (state.failure().isPresent()) {
                                throw new SimulationException(state.failure().get());
                            }
                            finished.accept(state);
                        },
                        monitor);
    }
}
