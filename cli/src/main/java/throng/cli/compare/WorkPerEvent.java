package throng.cli.compare;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import throng.InputException;
import throng.SimulationException;
import throng.internal.ensemble.Block;
import throng.internal.ensemble.Ensemble;
import throng.internal.ensemble.Execution;
import throng.internal.ensemble.Plan;
import throng.internal.ensemble.Task;
import throng.internal.lanes.SumFactors;
import throng.internal.network.Network;
import throng.internal.replicate.Replicate;
import throng.internal.replicate.ReplicateSource;
import throng.internal.replicate.Simulator;
import throng.internal.settings.RunSettings;
import throng.internal.setup.Setup;
import throng.internal.structures.WorkCounts;

/** An exact method's {@linkplain WorkCounts counted operations} for each firing, those of starting replicates included. */
record WorkPerEvent(double updates, double searchSteps, double rejections) implements Serializable {
    static final WorkPerEvent UNKNOWN = new WorkPerEvent(Double.NaN, Double.NaN, Double.NaN);

    /** The flag that a JVM needs for {@link Counting}. */
    static final String JVM_FLAG = "-D" + WorkCounts.PROPERTY + "=true";

    private static final long ENOUGH_EVENTS = 100_000;
    private static final long ENDLESS = 1L << 40;

    /** Generated code has no branch: a step evaluates and compares every law. Its thinned steps are not counted. */
    static WorkPerEvent onLanes(Network network) {
        boolean thins =
                network.laws().stream().anyMatch(network::dependsOnTime) || SumFactors.sparedAdditions(network) > 0;
        return thins ? UNKNOWN : new WorkPerEvent(network.reactions(), network.reactions(), 0);
    }

    /** Counts for some methods by name. Each runs until it has enough firings and a whole replicate, or for some time. */
    record Counting(PortableExperiment experiment, List<String> methods, double seconds)
            implements ChildJvm.Work<HashMap<String, WorkPerEvent>> {
        @Override
        @SuppressWarnings("NonApiType") // The answer must be serializable.
        public HashMap<String, WorkPerEvent> perform() {
            Setup common = experiment.setup();
            HashMap<String, WorkPerEvent> counts = new HashMap<>();
            for (String method : methods) {
                try {
                    Setup setup = new Setup(common.ownModel(), common.settings().with(RunSettings.METHOD, method));
                    counts.put(method, count(Execution.of(new Plan(setup))));
                } catch (InputException | SimulationException e) {
                    counts.put(method, UNKNOWN);
                }
            }
            return counts;
        }

        private WorkPerEvent count(Execution execution) {
            AtomicLong fired = new AtomicLong();
            Execution tallied = new Execution(execution.plan(), 1, List.of(), () -> {
                Simulator simulator = execution.simulators().get();
                return source -> simulator.run(new Tally(source, fired));
            });
            WorkCounts.take();
            Task task = new Task(new Block(0, 0, ENDLESS), null);
            boolean failed = new Ensemble(tallied, List.of(task).iterator(), ENDLESS, 1)
                    .run(
                            state -> {},
                            progress -> progress.events() == 0
                                    ? progress.seconds() < 10 * seconds
                                    : progress.seconds() < seconds
                                            && (progress.events() < ENOUGH_EVENTS || progress.replicates() == 0));
            double events = (double) fired.get();
            WorkCounts.Totals totals = WorkCounts.take();
            return failed || events == 0
                    ? UNKNOWN
                    : new WorkPerEvent(
                            (double) totals.updates() / events,
                            (double) totals.searchSteps() / events,
                            (double) totals.rejections() / events);
        }
    }

    /** Adds up firings. Unlike an ensemble's progress, it keeps those of the replicate that is cut off. */
    private record Tally(ReplicateSource source, AtomicLong fired) implements ReplicateSource {
        @Override
        public boolean next(Replicate replicate) {
            return source.next(replicate);
        }

        @Override
        public void finished(Replicate replicate, long events) {
            fired.addAndGet(events);
            source.finished(replicate, events);
        }

        @Override
        public void failed(Replicate replicate, SimulationException fault) {
            source.failed(replicate, fault);
        }

        @Override
        public boolean dropIfUseless(Replicate replicate) {
            return source.dropIfUseless(replicate);
        }

        @Override
        public boolean checkIn(long eventsInFlight) {
            boolean proceed = source.checkIn(eventsInFlight);
            fired.addAndGet(proceed ? 0 : eventsInFlight);
            return proceed;
        }
    }
}
