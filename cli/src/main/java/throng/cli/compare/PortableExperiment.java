package throng.cli.compare;

import java.io.Serializable;
import throng.internal.settings.RunSettings;
import throng.internal.settings.Settings;
import throng.internal.setup.Setup;
import throng.io.internal.format.ExperimentSpec;
import throng.io.internal.source.ModelSource;

/** A model with its data and settings, for another JVM. That one reads no file of the user's. */
final class PortableExperiment implements Serializable {
    private static final long serialVersionUID = 1;

    private final String modelName;
    private final String settings;
    private final byte[] inputs;
    private final String kernel;
    private final long threads;

    PortableExperiment(ModelSource source, Settings settings) {
        ExperimentSpec spec = new ExperimentSpec(source, settings);
        modelName = source.name();
        this.settings = spec.settingsText();
        inputs = spec.inputs();
        kernel = settings.get(RunSettings.KERNEL);
        threads = settings.get(RunSettings.THREADS);
    }

    Setup setup() {
        ExperimentSpec spec = ExperimentSpec.parse(modelName, settings, inputs);
        return new Setup(
                spec.model().model(),
                spec.settings().with(RunSettings.KERNEL, kernel).with(RunSettings.THREADS, threads));
    }
}
