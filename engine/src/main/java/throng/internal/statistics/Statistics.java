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
        if (Survivors.isNeeded(settings)) {
            all.add(new Survivors(setup));
        }
        all.add(new Moments(setup));
        if (settings.keep > 0) {
            all.add(new Trajectories(setup));
        }
        if (settings.keepEvents > 0) {
            all.add(new Firings(setup));
        }
        if (settings.histogram || !settings.quantiles.isEmpty()) {
            all.add(new Distributions(setup));
        }
        if (!settings.passage.isEmpty()) {
            all.add(new Passages(setup));
        }
        if (settings.usesWindow()) {
            all.add(new Stationary(setup));
        }
        if (settings.correlation != null) {
            all.add(new Correlations(setup));
        }
        if (settings.spectrum) {
            all.add(new Spectra(setup));
        }
        if (settings.crossings) {
            all.add(new Crossings(setup));
        }
        if (!settings.circulation.isEmpty()) {
            all.add(new Circulation(setup));
        }
        all.addAll(settings.statistics);
        int threads = (int) Math.min(
                setup.threads(), (double) settings.replicates * setup.points().size());
        Footprint.requireRoom(all, threads, Runtime.getRuntime().maxMemory());
        return List.copyOf(all);
    }
}
