package throng.internal.setup;

import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import throng.Experiment;

/** Lets Throng's own modules read an {@link Experiment} without adding to its public methods. */
public final class Experiments {
    private static volatile @Nullable Function<Experiment, Settings> reader;

    private Experiments() {}

    /** Called once, as {@link Experiment} is initialised, and so before any experiment exists. */
    public static void register(Function<Experiment, Settings> settingsReader) {
        reader = settingsReader;
    }

    /** Returns a copy of the settings. */
    public static Settings settings(Experiment experiment) {
        return Objects.requireNonNull(reader).apply(experiment);
    }

    public static Setup setup(Experiment experiment) {
        return new Setup(experiment.model(), settings(experiment));
    }
}
