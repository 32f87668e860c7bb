package throng.internal.catalogue;

import java.util.ArrayList;
import java.util.List;
import throng.internal.settings.RunSettings;
import throng.internal.settings.Setting;
import throng.internal.statistics.StatisticKind;

/** The list of all settings of an experiment. */
public final class ExperimentSettings {
    private ExperimentSettings() {}

    public static List<Setting<?>> all() {
        List<Setting<?>> all = new ArrayList<>(RunSettings.all());
        for (StatisticKind kind : Statistics.ALL) {
            all.addAll(kind.settings());
        }
        return all;
    }
}
