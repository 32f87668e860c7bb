package throng.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import throng.Experiment;
import throng.cli.arguments.Arguments;
import throng.cli.arguments.CommandSyntax;
import throng.cli.arguments.Flag;
import throng.internal.access.Experiments;
import throng.internal.ensemble.Plan;
import throng.internal.notes.ReaderNotes;
import throng.internal.settings.RunSettings;
import throng.internal.settings.Settings;
import throng.io.ModelFile;
import throng.io.Output;

/** {@code check}, which takes any of {@code run}'s flags and so also checks a run before it is queued. */
final class CheckCommand implements Command {
    /** Stands in for the length of the run, which does not change how a model is understood. */
    private static final double ANY_TIME = 1;

    private static final Flag<Boolean> FULL =
            Flag.toggle("--full", "Print all of a large model, not a screenful.", full -> true);
    private static final Flag.Group<Boolean> LISTING = new Flag.Group<>("Listing", List.of(FULL));

    @Override
    public CommandSyntax syntax() {
        return new CommandSyntax(
                "check",
                "MODEL [FLAGS]",
                "Shows a model as understood: initial counts, reactions, propensities, conservation laws, and the method"
                        + " that auto picks. Takes any flags of run and checks them too, but simulates and writes nothing.",
                Stream.concat(Stream.of(LISTING), RunRequest.flags().stream()).toList(),
                List.of("check examples/sir-school.ant", "check examples/sis-degrees.ant --set K=3"));
    }

    @Override
    public ExitStatus execute(Arguments arguments, Context context) {
        ModelFile file = RunRequest.modelFile(arguments);
        if (arguments.has("--every") || arguments.has("--burn-in")) {
            RunRequest.requireUntil(arguments);
        }
        if (arguments.has(RunFlags.SHARD.name())) {
            arguments.require("--seed", "--shard needs a --seed, the same for all shards, as in --seed 1.");
        }
        // The Slurm variables that 'auto' reads do not exist before the job is queued.
        arguments
                .last(RunFlags.SHARD.name())
                .filter(shard -> !shard.text().equals("auto"))
                .ifPresent(shard -> ShardFlag.parse(shard, context.environment()));
        arguments.apply(RunFlags.OUTPUT, Output.to("unused"));
        Experiment experiment = RunRequest.configure(Experiment.of(file.model()), arguments);
        Settings settings = Experiments.settings(experiment);
        if (!settings.has(RunSettings.UNTIL) && !settings.has(RunSettings.TIMES)) {
            experiment = experiment.until(settings.get(RunSettings.START) + ANY_TIME);
        }
        Plan plan = new Plan(Experiments.setup(experiment));
        List<String> notices = new ArrayList<>(new ModelListing(plan, context).print(arguments.has(FULL.name())));
        notices.addAll(plan.notices());
        notices.addAll(ReaderNotes.of(file.model()).remarks().get());
        notices.forEach(notice -> context.tell("Notice: " + notice));
        return ExitStatus.DONE;
    }
}
