package throng.cli.compare;

import static throng.internal.syntax.FormulaPrinter.number;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import throng.InputException;
import throng.SimulationException;
import throng.Table;
import throng.internal.catalogue.Methods;
import throng.internal.methods.Method;
import throng.internal.methods.direct.Direct;
import throng.internal.setup.Setup;

/** Measures methods and kernels on some workloads within a time budget, each in a JVM of its own. */
public final class MethodComparison {
    /** For each workload. */
    public static final double DEFAULT_SECONDS = 20;

    /** A JVM may take this long, beyond ten times its part of the budget, before it is taken to hang. */
    private static final double PATIENCE_SECONDS = 120;

    private static final double LEAST_COUNTING_SECONDS = 0.2;
    private static final double COUNTING_SHARE = 0.2;

    private final Workload workload;
    private final Setup setup;
    private final String automatic;
    private final List<Contender> contenders;
    private final int accuracies;

    private MethodComparison(Workload workload, Lineup lineup, Consumer<String> leftOut) {
        this.workload = workload;
        setup = new Setup(workload.source().model(), Lineup.forTiming(workload.settings()));
        automatic = Methods.automatic(setup).method().name();
        contenders = lineup.at(setup.ownModel(), workload.settings(), automatic, leftOut);
        accuracies = lineup.accuracies();
    }

    /**
     * Returns a {@link BenchTable}. One thread is used unless the settings give a number. Interrupting the thread
     * returns the points finished so far.
     *
     * @param progress told of each method that is left out, and of each row as its turn comes
     * @throws SimulationException if the model fails under {@code direct}; another method's failure is its note
     */
    public static Table run(List<Workload> workloads, Lineup lineup, double seconds, Consumer<String> progress) {
        if (!(seconds > 0 && seconds < Double.POSITIVE_INFINITY)) {
            throw new InputException("The time budget must be a positive number of seconds, not " + seconds + ".");
        }
        Set<String> leftOut = new LinkedHashSet<>();
        List<MethodComparison> points = workloads.stream()
                .map(workload -> new MethodComparison(workload, lineup, leftOut::add))
                .toList();
        leftOut.forEach(sentence -> progress.accept("Notice: " + sentence));
        double share =
                seconds / points.stream().mapToDouble(MethodComparison::shares).sum();
        BenchTable table = new BenchTable();
        try {
            for (int point = 0; point < points.size(); point++) {
                MethodComparison comparison = points.get(point);
                List<BenchTable.Entry> entries = comparison.measure(share, progress);
                table.add(point, comparison.workload, entries, comparison.automatic, comparison.count(entries, share));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return table.table();
    }

    private double shares() {
        double shares = 0;
        for (int row = 0; row < contenders.size(); row++) {
            shares += Trial.shares(contenders.get(row).isOnVectors(), ensembles(row));
        }
        return shares;
    }

    /** The noise of the reference limits every error in a range of steps, so its ensemble gets the time of them all. */
    private int ensembles(int row) {
        boolean lastOfDirect = isDirect(row) && (row + 1 == contenders.size() || !isDirect(row + 1));
        return lastOfDirect && accuracies > 1 ? 2 * accuracies : 1;
    }

    private boolean isDirect(int row) {
        return contenders.get(row).method().name().equals(Direct.NAME);
    }

    private List<BenchTable.Entry> measure(double share, Consumer<String> progress) throws InterruptedException {
        String place =
                workload.parameter() == null ? "" : " at " + workload.parameter() + " = " + number(workload.value());
        List<BenchTable.Entry> entries = new ArrayList<>();
        for (int row = 0; row < contenders.size(); row++) {
            Contender contender = contenders.get(row);
            progress.accept("Timing " + contender.title() + place);
            Measurement measured;
            try {
                measured = ChildJvm.run(
                        new Trial.Request(portable(contender), row, share, ensembles(row)),
                        contender.isOnVectors() ? List.of("--add-modules=jdk.incubator.vector") : List.of(),
                        PATIENCE_SECONDS + 10 * share * Trial.shares(contender.isOnVectors(), ensembles(row)));
            } catch (SimulationException e) {
                measured = Measurement.failed(e.getMessage());
            }
            if (row == 0 && measured.failure != null) {
                throw new SimulationException(
                        (place.isEmpty() ? "" : "Under direct" + place + ": ") + measured.failure);
            }
            entries.add(new BenchTable.Entry(contender, measured));
        }
        return entries;
    }

    private PortableExperiment portable(Contender contender) {
        return new PortableExperiment(workload.source(), contender.settings());
    }

    /** Counting would slow the timed JVMs, so all methods share a further one for it. */
    private Map<String, WorkPerEvent> count(List<BenchTable.Entry> entries, double share) throws InterruptedException {
        Map<String, WorkPerEvent> work = new HashMap<>();
        List<String> counted = new ArrayList<>();
        for (BenchTable.Entry entry : entries) {
            Method method = entry.contender().method();
            if (method.exact() && Lineup.isOnLanes(method, setup)) {
                work.put(method.name(), WorkPerEvent.onLanes(setup.network()));
            } else if (method.exact() && entry.measured().failure == null) {
                counted.add(method.name());
            }
        }
        if (counted.isEmpty()) {
            return work;
        }
        double seconds = Math.max(LEAST_COUNTING_SECONDS, COUNTING_SHARE * share);
        try {
            work.putAll(ChildJvm.run(
                    new WorkPerEvent.Counting(portable(contenders.get(0)), counted, seconds),
                    List.of(WorkPerEvent.JVM_FLAG),
                    counted.size() * (PATIENCE_SECONDS + 10 * seconds)));
        } catch (SimulationException e) {
            for (BenchTable.Entry entry : entries) {
                if (counted.contains(entry.method()) && entry.measured().note == null) {
                    entry.measured().note = "Its work was not counted. " + e.getMessage();
                }
            }
        }
        return work;
    }
}
