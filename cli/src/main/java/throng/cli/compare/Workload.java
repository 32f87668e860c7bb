package throng.cli.compare;

import org.jspecify.annotations.Nullable;
import throng.internal.settings.Settings;
import throng.io.internal.source.ModelSource;

/**
 * A model and settings on which methods are compared: one point of a sweep, or the only one.
 *
 * @param parameter the swept name, or null
 * @param value its value here, which the model and the settings already have; or NaN
 */
public record Workload(
        ModelSource source, Settings settings, @Nullable String parameter, double value) {}
