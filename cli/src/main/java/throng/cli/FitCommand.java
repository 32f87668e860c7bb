package throng.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import throng.Experiment;
import throng.cli.arguments.Arguments;
import throng.cli.arguments.CommandSyntax;
import throng.cli.arguments.Flag;
import throng.cli.arguments.SettingFlags;
import throng.inference.internal.problem.Dataset;
import throng.inference.internal.problem.FitSettings;
import throng.inference.internal.problem.LawStatement;
import throng.internal.access.Experiments;
import throng.internal.settings.Setting;
import throng.internal.settings.Settings;
import throng.internal.settings.Topic;
import throng.io.ModelFile;
import throng.io.Output;
import throng.io.ResultFolder;
import throng.io.internal.access.ModelFiles;
import throng.io.internal.data.DatasetReader;

/** {@code likelihood} and {@code fit}, which take the same data. */
enum FitCommand implements Command {
    LIKELIHOOD,
    FIT;

    private static final String SCHOOL =
            "examples/sir-school.ant --data examples/school-flu.csv --measure 'in_bed ~ negbinomial(I + 0.1, 20)'";

    private static final Flag.Group<Settings> DATA = labelled(Topic.DATA, FitSettings.MEASURE, "'COLUMN ~ LAW'");
    private static final Flag.Group<Settings> FITTING = labelled(Topic.FITTING, FitSettings.ESTIMATE, "'NAME ~ PRIOR'");

    private static Flag.Group<Settings> labelled(Topic topic, Setting<?> statement, String label) {
        Flag.Group<Settings> group = SettingFlags.group(topic, FitSettings.all());
        return new Flag.Group<>(
                group.heading(),
                group.flags().stream()
                        .map(flag -> flag.name().equals(statement.flag()) ? flag.withLabel(label) : flag)
                        .toList());
    }

    /** Returns those of a run's flags that a likelihood honours too. */
    private static Flag.Group<Settings> shared(Flag.Group<Settings> group, String heading) {
        List<String> names = FitSettings.SHARED.stream().map(Setting::longFlag).toList();
        return new Flag.Group<>(
                heading,
                group.flags().stream()
                        .filter(flag -> names.contains(flag.name()))
                        .map(flag -> flag.withHelp(flag.help().replace(" For theory: lna (default), ode, master.", "")))
                        .toList());
    }

    private List<Flag.Group<?>> flags() {
        List<Flag<Output>> output = new ArrayList<>(RunFlags.OUTPUT.flags());
        output.removeIf(flag -> this == FIT && flag.equals(RunFlags.SHARD));
        output.replaceAll(
                flag -> flag.equals(RunFlags.RESUME) ? flag.withHelp("Finish the work in DIR, or start it.") : flag);
        List<Flag.Group<?>> groups = new ArrayList<>(List.of(DATA));
        if (this == FIT) {
            groups.add(FITTING);
        }
        groups.addAll(List.of(
                new Flag.Group<>(RunFlags.OUTPUT.heading(), output),
                shared(RunFlags.ENSEMBLE, "Model"),
                shared(RunFlags.METHOD, "Method"),
                shared(RunFlags.RECORDING, "The filtered state")));
        if (this == LIKELIHOOD) {
            groups.addAll(List.of(RunFlags.POINTS, RunFlags.SWEEPS));
        }
        groups.add(RunFlags.READING);
        return groups;
    }

    @Override
    public CommandSyntax syntax() {
        return this == LIKELIHOOD
                ? new CommandSyntax(
                        "likelihood",
                        "MODEL --data FILE --measure 'COLUMN ~ LAW' -o DIR [FLAGS]",
                        "Works out the log-likelihood of the data, each row's part in it, and the filtered state. With --sweep it maps a surface.",
                        flags(),
                        List.of("likelihood " + SCHOOL + " -n 1e5 -o results/flu-likelihood"))
                : new CommandSyntax(
                        "fit",
                        "MODEL --data FILE --measure 'COLUMN ~ LAW' --estimate 'NAME ~ PRIOR' -o DIR [FLAGS]",
                        "Draws from the posterior of some parameters, or finds their most likely values. It needs no tuning. 'throng run --from DIR' then makes a forecast.",
                        flags(),
                        List.of(
                                "fit " + SCHOOL
                                        + " --estimate 'r ~ loguniform(0.0005, 0.01)' --estimate 'a ~ loguniform(0.1, 2)' -o results/flu"));
    }

    /** Returns an experiment whose settings ask for the likelihood or the fit, with the data read. */
    Experiment experiment(ModelFile file, Arguments arguments) {
        arguments.require(
                FitSettings.DATA_FILE.flag(), "Name a CSV file with a row for each time, as in --data cases.csv.");
        arguments.require(
                FitSettings.MEASURE.flag(), "Say how the data are measured, as in --measure 'cases ~ poisson(I)'.");
        if (this == FIT) {
            arguments.require(
                    FitSettings.ESTIMATE.flag(),
                    "Say what to estimate, with its prior, as in --estimate 'beta ~ loguniform(0.1, 10)'.");
        }
        Experiment experiment = RunRequest.configure(Experiment.of(file.model()), arguments);
        Settings settings = arguments.apply(FITTING, arguments.apply(DATA, Experiments.settings(experiment)));
        List<String> columns = settings.get(FitSettings.MEASURE).stream()
                .map(text -> LawStatement.measure(text).name())
                .toList();
        Dataset data = DatasetReader.read(
                Path.of(settings.get(FitSettings.DATA_FILE)),
                columns,
                settings.find(FitSettings.TIME_COLUMN),
                ModelFiles.source(file).options().origin());
        return Experiments.with(experiment, settings.with(FitSettings.DATA, data));
    }

    @Override
    public ExitStatus execute(Arguments arguments, Context context) {
        ModelFile file = RunRequest.modelFile(arguments);
        Experiment asked = experiment(file, arguments);
        Output output = RunRequest.output(arguments, context.environment());
        ResultFolder result;
        try (ProgressDisplay progress = new ProgressDisplay(context, false)) {
            Experiment experiment =
                    Experiments.with(asked, Experiments.settings(asked).with(FitSettings.ACTIVITY, progress::say));
            VectorModule.await();
            result = context.interruption().deferDuring(() -> output.run(file, experiment, progress));
        }
        return new Summary(result, context).conclude();
    }
}
