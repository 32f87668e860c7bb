package throng.internal.catalogue;

import java.util.ArrayList;
import java.util.List;
import throng.Statistic;
import throng.internal.settings.RunSettings;
import throng.internal.setup.Setup;
import throng.internal.statistics.MemoryEstimate;
import throng.internal.statistics.StatisticKind;
import throng.internal.statistics.paths.BrokenConstraints;
import throng.internal.statistics.paths.ConditioningNotices;
import throng.internal.statistics.paths.Firings;
import throng.internal.statistics.paths.Passages;
import throng.internal.statistics.paths.Trajectories;
import throng.internal.statistics.samples.Distributions;
import throng.internal.statistics.samples.Moments;
import throng.internal.statistics.spectral.Correlations;
import throng.internal.statistics.spectral.Spectra;
import throng.internal.statistics.twins.Differences;
import throng.internal.statistics.twins.Sensitivities;
import throng.internal.statistics.window.Circulation;
import throng.internal.statistics.window.Crossings;
import throng.internal.statistics.window.Stationary;

/** The list of all statistics. */
public final class Statistics {
    /** In the order in which their states are saved, so a new one goes last. */
    static final List<StatisticKind> ALL = List.of(
            ConditioningNotices.KIND,
            Moments.KIND,
            Trajectories.KIND,
            Firings.KIND,
            Distributions.KIND,
            Passages.KIND,
            Stationary.KIND,
            Correlations.KIND,
            Spectra.KIND,
            Crossings.KIND,
            Circulation.KIND,
            BrokenConstraints.KIND,
            Differences.KIND,
            Sensitivities.KIND);

    private Statistics() {}

    /**
     * Returns the statistics that the settings ask for, the caller's own last.
     *
     * @throws throng.InputException if a setting is unusable, or the request is too large for memory
     */
    public static List<Statistic<?>> of(Setup setup) {
        List<Statistic<?>> all = new ArrayList<>();
        for (StatisticKind kind : ALL) {
            if (kind.isWanted().test(setup)) {
                all.add(kind.factory().apply(setup));
            }
        }
        all.addAll(setup.settings().get(RunSettings.OWN_STATISTICS));
        int threads = (int) Math.min(
                setup.threads(), (double) setup.replicates() * setup.points().size());
        MemoryEstimate.requireRoom(all, threads, Runtime.getRuntime().maxMemory());
        return List.copyOf(all);
    }
}
