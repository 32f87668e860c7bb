package throng.cli;

import static throng.cli.arguments.Flag.plain;
import static throng.cli.arguments.Flag.toggle;
import static throng.cli.arguments.Flag.valued;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import throng.Experiment;
import throng.cli.arguments.Flag;
import throng.cli.arguments.SettingFlags;
import throng.cli.arguments.Sweeps;
import throng.internal.catalogue.ExperimentSettings;
import throng.internal.catalogue.Methods;
import throng.internal.ensemble.FittedDraws;
import throng.internal.settings.RunSettings;
import throng.internal.settings.Setting;
import throng.internal.settings.Settings;
import throng.internal.settings.Topic;
import throng.io.Output;
import throng.io.PointsFile;
import throng.io.internal.reading.ReadOptions;

/** The flags of {@code run}: those that follow from the declared settings, and those about points and output. */
final class RunFlags {
    private static final List<Setting<?>> DECLARED = ExperimentSettings.all();

    static final Flag.Group<Settings> ENSEMBLE = SettingFlags.group(Topic.ENSEMBLE, DECLARED);
    static final Flag.Group<Settings> METHOD = withMethodNames(SettingFlags.group(Topic.METHOD, DECLARED));
    static final Flag.Group<Settings> RECORDING = SettingFlags.group(Topic.RECORDING, DECLARED);
    static final Flag.Group<Settings> CONDITIONS = SettingFlags.group(Topic.CONDITIONS, DECLARED);
    static final Flag.Group<Settings> WINDOW = SettingFlags.group(Topic.WINDOW, DECLARED);
    static final Flag.Group<Settings> SWEEPS = SettingFlags.group(Topic.SWEEPS, DECLARED);
    static final Flag.Group<Settings> READING = SettingFlags.group(Topic.READING, ReadOptions.all());

    static final Flag.Group<Settings> FORECAST = SettingFlags.group(Topic.FORECAST, List.of(FittedDraws.FROM));

    /** Reading points needs the model, so these act on the experiment. */
    static final Flag.Group<Experiment> POINTS = new Flag.Group<>(
            Topic.SWEEPS.heading(),
            List.of(
                    Flag.<Experiment>valued(
                                    "--sweep",
                                    "NAME=VALUES",
                                    "VALUES is FIRST:LAST:COUNT, FIRST:LAST:COUNT:log or V1,V2,V3.",
                                    (e, v) -> e.sweep(Sweeps.parse(v)))
                            .repeatable(),
                    Flag.<Experiment>valued(
                                    "--points",
                                    "FILE",
                                    "A CSV file with a column for each name and a row for each point.",
                                    (e, v) -> e.sweep(PointsFile.read(Path.of(v.text()), e.model())))
                            .repeatable()));

    static final Flag<Output> FOLDER = plain("-o --output", "DIR", "The result folder: a path or a Hadoop URI.");
    static final Flag<Output> OVERWRITE = toggle("--overwrite", "Replace the result in DIR.", Output::overwrite);
    static final Flag<Output> RESUME =
            toggle("--resume", "Finish the run in DIR, start it, or extend it to a larger -n.", Output::resume);
    static final Flag<Output> CHECKPOINTS = valued(
            "--checkpoint-every",
            "SECONDS",
            "Default: 60. Ctrl-C and SIGTERM also save one.",
            (o, v) -> o.checkpointEvery(v.number()));
    static final Flag<Output> SHARD =
            plain("--shard", "I/N", "Do part I of N, from 0; 'auto' in a Slurm array. Needs --seed.");

    static final Flag.Group<Output> OUTPUT =
            new Flag.Group<>("Output", List.of(FOLDER, OVERWRITE, RESUME, CHECKPOINTS, SHARD));

    private RunFlags() {}

    private static Flag.Group<Settings> withMethodNames(Flag.Group<Settings> group) {
        List<Flag<Settings>> flags = new ArrayList<>(group.flags());
        String names = "Exact: " + Methods.names(true) + ". Approximate: " + Methods.names(false) + ". ";
        flags.replaceAll(
                flag -> flag.name().equals(RunSettings.METHOD.flag()) ? flag.withHelp(names + flag.help()) : flag);
        return new Flag.Group<>(group.heading(), flags);
    }
}
