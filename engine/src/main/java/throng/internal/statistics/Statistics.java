package throng.internal.statistics;

import java.util.ArrayList;
import java.util.List;
import throng.Statistic;
import throng.internal.setup.Settings;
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
        Requests.check(setup);
        Settings settings = setup.settings();
        List<Statistic<?>> all = new ArrayList<>();
        all.add(new Moments(setup));
        if (settings.keep > 0) {
            all.add(new Trajectories(setup));
        }
        all.addAll(settings.statistics);
        int threads = (int) Math.min(
                setup.threads(), (double) settings.replicates * setup.points().size());
        Footprint.requireRoom(all, threads, Runtime.getRuntime().maxMemory());
        return List.copyOf(all);
    }
}
