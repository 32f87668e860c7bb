package throng.internal.structures;

/**
 * The operations by which papers compare exact methods. They are counted only in a JVM that was started to do so, on one
 * thread. In any other {@link #ON} is a constant false, and the JIT compiler drops the counting.
 */
public final class WorkCounts {
    /** The system property that turns the counting on. */
    public static final String PROPERTY = "throng.countWork";

    private static final boolean ON = Boolean.getBoolean(PROPERTY);

    private static long updates;
    private static long searchSteps;
    private static long rejections;

    private WorkCounts() {}

    /**
     * What has been counted.
     *
     * @param updates of a propensity, a bound on one, or a sum of partial propensities
     * @param searchSteps entries of a list, heap, tree or table that were looked at to find a reaction
     * @param rejections candidates that were drawn and did not fire
     */
    public record Totals(long updates, long searchSteps, long rejections) {}

    public static void addUpdates(int count) {
        if (ON) {
            updates += count;
        }
    }

    public static void addSearchSteps(int count) {
        if (ON) {
            searchSteps += count;
        }
    }

    public static void addRejections(int count) {
        if (ON) {
            rejections += count;
        }
    }

    /** Returns the totals since the last call. The thread that simulated must have ended. */
    public static Totals take() {
        Totals totals = new Totals(updates, searchSteps, rejections);
        updates = 0;
        searchSteps = 0;
        rejections = 0;
        return totals;
    }
}
