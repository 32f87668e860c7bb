package throng.cluster;

import java.io.Serializable;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import throng.io.internal.format.Manifest;

/**
 * How one task ran. The driver's own processor says nothing of this, and executors may differ.
 *
 * @param vectorEvents about how many of its events were on vector lanes
 */
record Usage(int task, String kernel, int lanes, long events, double vectorEvents, List<String> notices)
        implements Serializable {
    /** Records the widest kernel and the share of work on vectors. A task that ran twice counts once. */
    static void describe(Collection<Usage> attempts, Manifest manifest, Consumer<String> notices) {
        Map<Integer, Usage> byTask = new TreeMap<>();
        attempts.forEach(attempt -> byTask.put(attempt.task, attempt));
        double events = 0;
        double vectorEvents = 0;
        int scalarTasks = 0;
        for (Usage usage : byTask.values()) {
            events += (double) usage.events;
            vectorEvents += usage.vectorEvents;
            scalarTasks += usage.lanes == 1 ? 1 : 0;
            if (usage.lanes > manifest.lanes) {
                manifest.lanes = usage.lanes;
                manifest.kernel = usage.kernel;
            }
        }
        manifest.simdShare = events == 0 ? 0 : Math.min(1, vectorEvents / events);
        if (scalarTasks > 0 && scalarTasks < byTask.size()) {
            notices.accept(scalarTasks + " of " + byTask.size() + " tasks ran on the scalar kernel.");
        }
        byTask.values().stream()
                .flatMap(usage -> usage.notices.stream())
                .distinct()
                .forEach(notices);
    }
}
