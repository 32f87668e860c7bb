package throng.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import throng.Experiment;
import throng.io.ModelFile;
import throng.io.Output;

/** What the arguments of {@code run} ask for. Other commands use the parts that they need. */
record RunRequest(ModelFile modelFile, Experiment experiment, Output output) {
    static List<Flag.Group<?>> flags() {
        List<Flag.Group<?>> groups = new ArrayList<>(RunFlags.EXPERIMENT);
        groups.add(1, RunFlags.OUTPUT);
        groups.add(RunFlags.READING);
        return groups;
    }

    static RunRequest of(Arguments arguments, Map<String, String> environment) {
        ModelFile file = modelFile(arguments);
        requireUntil(arguments);
        Output output = output(arguments, environment);
        return new RunRequest(file, configure(Experiment.of(file.model()), arguments), output);
    }

    static void requireUntil(Arguments arguments) {
        arguments.require(RunFlags.UNTIL, "Say how long to run, in the model's unit of time, as in --until 20.");
    }

    static ModelFile modelFile(Arguments arguments) {
        String path = arguments.operands("a model file", 1).get(0);
        ModelFile file = arguments.apply(RunFlags.READING, ModelFile.open(Path.of(path)));
        for (Value value : arguments.values(RunFlags.SET)) {
            Value.Assignment setting = RunFlags.setting(value);
            file = file.set(setting.name(), setting.value().number());
        }
        return file;
    }

    static Experiment configure(Experiment start, Arguments arguments) {
        Experiment experiment = start;
        for (Flag.Group<Experiment> group : RunFlags.EXPERIMENT) {
            experiment = arguments.apply(group, experiment);
        }
        return experiment;
    }

    static Output output(Arguments arguments, Map<String, String> environment) {
        Value folder =
                arguments.require(RunFlags.FOLDER.name(), "Name a folder for the result, as in -o results/first.");
        Output output =
                arguments.apply(RunFlags.OUTPUT, Output.to(folder.text()).arguments(arguments.commandLine()));
        Optional<Shard> shard = arguments.last(RunFlags.SHARD.name()).map(value -> Shard.parse(value, environment));
        return shard.isEmpty()
                ? output
                : output.shard(shard.get().index(), shard.get().count());
    }
}
