package throng.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import throng.Experiment;
import throng.InputException;
import throng.cli.arguments.Arguments;
import throng.cli.arguments.Flag;
import throng.cli.arguments.Value;
import throng.internal.access.Experiments;
import throng.internal.ensemble.FittedDraws;
import throng.internal.settings.RunSettings;
import throng.internal.settings.Settings;
import throng.io.ModelFile;
import throng.io.Output;
import throng.io.ResultFolder;
import throng.io.internal.access.ModelFiles;
import throng.io.internal.reading.ReadOptions;
import throng.io.internal.source.ModelSource;

/** What the arguments of {@code run} ask for. Other commands use the parts that they need. */
record RunRequest(ModelFile modelFile, Experiment experiment, Output output) {
    static List<Flag.Group<?>> flags() {
        return List.of(
                RunFlags.ENSEMBLE,
                RunFlags.OUTPUT,
                RunFlags.METHOD,
                RunFlags.RECORDING,
                RunFlags.CONDITIONS,
                RunFlags.WINDOW,
                RunFlags.POINTS,
                RunFlags.SWEEPS,
                RunFlags.QUESTIONS,
                RunFlags.FORECAST,
                RunFlags.READING);
    }

    static RunRequest of(Arguments arguments, Map<String, String> environment) {
        ModelFile file = modelFile(arguments);
        requireUntil(arguments);
        Output output = output(arguments, environment);
        return new RunRequest(file, configure(Experiment.of(file.model()), arguments), output);
    }

    static void requireUntil(Arguments arguments) {
        if (!arguments.has(RunSettings.TIMES.flag())) {
            arguments.require(
                    RunSettings.UNTIL.flag(), "Say how long to run, in the model's unit of time, as in --until 20.");
        }
    }

    static ModelFile modelFile(Arguments arguments) {
        return modelFile(Path.of(arguments.operands("a model file", 1).get(0)), arguments);
    }

    static ModelFile modelFile(Path path, Arguments arguments) {
        ModelSource source = ModelFiles.source(arguments.model(path));
        Settings reading = arguments.apply(RunFlags.READING, Settings.DEFAULT);
        Settings ensemble = arguments.apply(new TimeFlags(arguments).within(RunFlags.ENSEMBLE), Settings.DEFAULT);
        return ModelFiles.of(source.with(reading.with(ReadOptions.SET_IN_MODEL, ensemble.get(RunSettings.SET))));
    }

    static Experiment configure(Experiment start, Arguments arguments) {
        Settings settings = Experiments.settings(start);
        TimeFlags times = new TimeFlags(arguments);
        for (Flag.Group<Settings> group : List.of(
                RunFlags.ENSEMBLE,
                RunFlags.METHOD,
                RunFlags.RECORDING,
                RunFlags.CONDITIONS,
                RunFlags.WINDOW,
                RunFlags.SWEEPS,
                RunFlags.QUESTIONS)) {
            settings = arguments.apply(times.within(group), settings);
        }
        Experiment experiment = arguments.apply(RunFlags.POINTS, Experiments.with(start, settings));
        return arguments
                .last(FittedDraws.FROM.flag())
                .map(folder -> forecast(folder.text(), experiment, arguments))
                .orElse(experiment);
    }

    private static Experiment forecast(String location, Experiment experiment, Arguments arguments) {
        ResultFolder fit = ResultFolder.open(location);
        if (arguments
                .last(RunFlags.FOLDER.name())
                .map(Value::text)
                .filter(output -> isSameFolder(output, location))
                .isPresent()) {
            throw new InputException("-o names the folder of --from, and would replace the fit. Choose another -o.");
        }
        return fit.forecast(
                modelFile(
                        Path.of(arguments
                                .operands("a model file", Integer.MAX_VALUE)
                                .get(0)),
                        arguments),
                experiment);
    }

    private static boolean isSameFolder(String one, String other) {
        return Path.of(one)
                .toAbsolutePath()
                .normalize()
                .equals(Path.of(other).toAbsolutePath().normalize());
    }

    static Output output(Arguments arguments, Map<String, String> environment) {
        Value folder =
                arguments.require(RunFlags.FOLDER.name(), "Name a folder for the result, as in -o results/first.");
        Output output =
                arguments.apply(RunFlags.OUTPUT, Output.to(folder.text()).arguments(arguments.commandLine()));
        Optional<ShardFlag> shard =
                arguments.last(RunFlags.SHARD.name()).map(value -> ShardFlag.parse(value, environment));
        return shard.isEmpty()
                ? output
                : output.shard(shard.get().index(), shard.get().count());
    }
}
