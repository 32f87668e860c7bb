package throng.cli.compare;

import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import throng.InputException;
import throng.Monitor;
import throng.Progress;
import throng.SimulationException;
import throng.internal.ensemble.Block;
import throng.internal.ensemble.Ensemble;
import throng.internal.ensemble.Execution;
import throng.internal.ensemble.Plan;
import throng.internal.ensemble.PointState;
import throng.internal.ensemble.Task;
import throng.internal.replicate.Simulator;
import throng.internal.tables.TableSet;
import throng.internal.tables.Tables;

/**
 * Measures one method and kernel in this JVM. An endless ensemble is timed and cut off. A second,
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

    /** A new JVM needs about this long to compile any method. */
    private static final double LEAST_WARM_UP_SECONDS = 0.3;

    /** Warming goes on while the compiler works, and timing until it has seen enough, each for at most this long. */
    private static final double MOST_EXTRA_SECONDS = 2;

    /** A stepper reports its progress every few thousand firings, so fewer than this give a coarse speed. */
    private static final long FEWEST_EVENTS = 100_000;

    private static final long FEWEST_REPLICATES = 1000;

    /** On a busy machine, vector code may take this long to be compiled. Its speed before that means nothing. */
    private static final double MOST_BOXED_SECONDS = 30;

    private final Request request;
    private final Measurement found = new Measurement();

    /**
     * A trial for another JVM.
     *
     * @param position its row among those of its point
     * @param seconds the length of one share
     * @param ensembles how many times the usual time its ensemble for the moments gets
     */
    record Request(PortableExperiment experiment, int position, double seconds, int ensembles)
            implements ChildJvm.Work<Measurement> {
        @Override
        public Measurement perform() {
            try {
                return new Trial(this).measure();
            } catch (InputException | SimulationException e) {
                return Measurement.failed(e.getMessage());
            }
        }
    }

    private Trial(Request request) {
        this.request = request;
    }

    /** Returns how many shares of the budget a trial takes. */
    static double shares(boolean onVectors, int ensembles) {
        return 1 + (onVectors ? VECTOR_WARM_UP_SHARES : 0) + (ensembles - 1) * MOMENTS_SHARE;
    }

    private Measurement measure() {
        Execution execution = prepare();
        time(execution, request.seconds());
        if (Double.isNaN(found.replicateRate)) {
            found.note = "No replicate finished in time. Raise the budget or shorten --until.";
        } else {
            collectMoments(execution, request.seconds() * request.ensembles());
        }
        return found;
    }

    private Execution prepare() {
        Plan plan = new Plan(request.experiment().setup());
        long heapBefore = liveHeap();
        long began = System.nanoTime();
        Execution execution = Execution.of(plan);
        Simulator simulator = execution.simulators().get();
        try {
            found.setupSeconds = (double) (System.nanoTime() - began) * 1e-9;
            found.memoryBytes = (double) Math.max(0, liveHeap() - heapBefore);
        } finally {
            Reference.reachabilityFence(simulator);
        }
        return execution;
    }

    private static long liveHeap() {
        System.gc();
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }

    private void time(Execution execution, double seconds) {
        List<Progress> ticks = new ArrayList<>();
        double warm = Math.max(LEAST_WARM_UP_SECONDS, (shares(execution.lanes() > 1, 1) - 1 + WARM_UP_SHARE) * seconds);
        CompilerActivity compiler = new CompilerActivity();
        boolean exact = execution.plan().method().method().exact();
        Monitor monitor = progress -> {
            if (ticks.isEmpty()) {
                boolean compiling = compiler.hasWorked() && progress.seconds() < warm + MOST_EXTRA_SECONDS;
                boolean boxed = execution.lanes() > 1 && compiler.hasBoxed();
                if (progress.seconds() >= warm && !compiling && !(boxed && progress.seconds() < MOST_BOXED_SECONDS)) {
                    found.note = boxed ? "The vector code was not yet compiled. Use a quieter machine." : null;
                    ticks.add(progress);
                }
                return true;
            }
            boolean over = ticks.size() > 2
                    && suffices(ticks.get(0), ticks.get(ticks.size() - 1), TIMED_SHARE * seconds, exact);
            if (!over) {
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
            found.note = "The speed had not settled. Raise the budget, or use a quieter machine.";
        }
        found.eventRate = eventRate(first, last);
        double squares = 0;
        for (int i = 1; i < ticks.size(); i++) {
            double excess = eventRate(ticks.get(i - 1), ticks.get(i)) / found.eventRate - 1;
            squares += excess * excess;
        }
        found.relativeSpread = Math.sqrt(squares / (ticks.size() - 2));
        if (last.events() == 0) {
            found.replicateRate =
                    (double) (last.replicates() - first.replicates()) / (last.seconds() - first.seconds());
        } else if (last.replicates() > 0) {
            // Replicates end in bursts, or seldom; events flow evenly.
            found.replicateRate = found.eventRate * (double) last.replicates() / (double) last.events();
        }
    }

    private static boolean suffices(Progress first, Progress last, double wanted, boolean exact) {
        double timed = last.seconds() - first.seconds();
        long events = last.events() - first.events();
        boolean tooFew = (events == 0 || exact)
                && events < FEWEST_EVENTS
                && last.replicates() - first.replicates() < FEWEST_REPLICATES;
        return timed >= wanted + (tooFew ? MOST_EXTRA_SECONDS : 0);
    }

    private static double eventRate(Progress from, Progress to) {
        return (double) (to.events() - from.events()) / (to.seconds() - from.seconds());
    }

    private void collectMoments(Execution execution, double seconds) {
        long count = Math.max(1, (long) (found.replicateRate * MOMENTS_SHARE * seconds));
        simulate(
                execution,
                count,
                progress -> progress.seconds() < Math.max(LEAST_WARM_UP_SECONDS, MOMENTS_LIMIT * seconds),
                state -> {
                    TableSet tables = execution.plan().newTables();
                    execution.plan().report(state, tables);
                    found.moments = tables.drain().stream()
                            .filter(table -> table.schema().equals(Tables.MOMENTS))
                            .findFirst()
                            .map(MomentRows::new)
                            .orElse(MomentRows.NONE);
                    found.replicates = count;
                    // Where few replicates finish, those in flight spoil the first estimate of their length.
                    if (state.events() > 0) {
                        found.replicateRate = found.eventRate * (double) count / (double) state.events();
                    }
                });
    }

    private void simulate(Execution execution, long count, Monitor monitor, Consumer<PointState> finished) {
        long firstReplicate = request.position() * REPLICATES_PER_TRIAL;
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
