package throng.internal.statistics;

import java.util.List;
import throng.Statistic;
import throng.internal.setup.Setup;

/** The list of all statistics. */
public final class Statistics {
    private Statistics() {}

    /**
     * Returns the statistics that the settings ask for, in the order in which their states are saved.
     *
     * @throws throng.InputException if a setting is unusable, or the request is too large for memory
     */
    public static List<Statistic<?>> of(Setup setup) {
        return List.copyOf(setup.settings().statistics);
    }
}
