package throng.bench;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import throng.Progress;
import throng.cli.ExternalRun;
import throng.internal.access.Experiments;
import throng.internal.ensemble.Ensemble;
import throng.internal.ensemble.Execution;
import throng.internal.ensemble.Plan;
import throng.internal.ensemble.Task;
import throng.internal.setup.Setup;

/**
 * Repeats one experiment in this JVM until it is warm, then times it: simulation and statistics, with nothing written.
 * Takes the arguments of {@code throng run}, and prints one line for {@link Timing}.
 */
public final class WarmRun {
    private static final double LEAST_WARMING_SECONDS = 2.5;
    private static final double MOST_WARMING_SECONDS = 40;
    private static final int ROUNDS = 5;

    private final Execution execution;
    private double vectorShare;
    private long events;

    private WarmRun(Execution execution) {
        this.execution = execution;
    }

    public static void main(String[] arguments) {
        List<String> words = new ArrayList<>(List.of(arguments));
        words.addAll(List.of("--seed", "1", "-o", "unused"));
        Plan plan = new Plan(Experiments.setup(ExternalRun.parse(words).experiment()));
        WarmRun run = new WarmRun(Execution.of(plan));
        double warming = 0;
        while (warming < LEAST_WARMING_SECONDS || (run.awaitsVectors() && warming < MOST_WARMING_SECONDS)) {
            warming += run.once();
        }
        double[] seconds = new double[ROUNDS];
        Arrays.setAll(seconds, round -> run.once());
        double best = Timing.best(seconds);
        double bytesPerEvent = run.allocation();
        System.out.println(best + " " + run.events + " " + bytesPerEvent + " "
                + plan.method().method().name());
    }

    private boolean awaitsVectors() {
        return execution.lanes() > 1 && vectorShare < 0.9;
    }

    private Ensemble ensemble() {
        Setup setup = execution.plan().setup();
        return new Ensemble(execution, Task.all(setup), Task.total(setup), setup.threads());
    }

    private double once() {
        Ensemble ensemble = ensemble();
        ensemble.run(state -> {}, progress -> true);
        Progress end = ensemble.progress();
        vectorShare = ensemble.vectorShare();
        events = end.events();
        return end.seconds();
    }

    /** Returns what the workers allocate for each event once under way, or NaN if the run is too short to tell. */
    private double allocation() {
        List<long[]> readings = new ArrayList<>();
        ensemble().run(state -> {}, progress -> {
            long bytes = allocatedByWorkers();
            if (bytes > 0 && progress.events() > 0) {
                readings.add(new long[] {bytes, progress.events()});
            }
            return true;
        });
        if (readings.size() < 2) {
            return Double.NaN;
        }
        long[] first = readings.get(0);
        long[] last = readings.get(readings.size() - 1);
        return (double) (last[0] - first[0]) / (double) (last[1] - first[1]);
    }

    private static long allocatedByWorkers() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        return Arrays.stream(threads.getThreadInfo(threads.getAllThreadIds()))
                .filter(thread -> thread != null && thread.getThreadName().equals("throng-worker"))
                .mapToLong(thread -> threads.getThreadAllocatedBytes(thread.getThreadId()))
                .sum();
    }
}
