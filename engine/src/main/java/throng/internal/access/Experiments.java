package throng.internal.access;

import throng.Experiment;
import throng.internal.settings.Settings;
import throng.internal.setup.Setup;

/** Reads and replaces an {@link Experiment}'s settings, by reflection so as not to add to its public methods. */
public final class Experiments {
    private Experiments() {}

    public static Settings settings(Experiment experiment) {
        return Members.field(experiment, "settings", Settings.class);
    }

    public static Experiment with(Experiment experiment, Settings settings) {
        return Members.construct(Experiment.class, experiment.model(), settings);
    }

    public static Setup setup(Experiment experiment) {
        return new Setup(experiment.model(), settings(experiment));
    }
}
