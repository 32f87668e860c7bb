package throng.cli;

import java.nio.file.Path;
import java.util.List;
import throng.Experiment;
import throng.InputException;
import throng.cli.arguments.Arguments;
import throng.cli.arguments.CommandSyntax;
import throng.internal.access.Experiments;
import throng.io.ModelFile;
import throng.io.internal.access.ModelFiles;
import throng.io.internal.format.Shard;
import throng.io.internal.results.Verification;
import throng.io.internal.store.Store;

/** {@code verify}, with which a script makes sure that folders hold the experiment that it asks for. */
final class VerifyCommand implements Command {
    @Override
    public CommandSyntax syntax() {
        return new CommandSyntax(
                "verify",
                "MODEL DIR... --until T [FLAGS]",
                "Checks that each folder holds the finished result of a run with this model and these flags. With"
                        + " --resume, checks only that it could be resumed or extended to that. For shards, add --shard"
                        + " 0/N. It writes nothing.",
                RunRequest.flags(),
                List.of("verify examples/sir-school.ant results/school --until 20 --every 0.5 -n 1e6"));
    }

    @Override
    public ExitStatus execute(Arguments arguments, Context context) {
        List<String> operands = arguments.operands("a model file", Integer.MAX_VALUE);
        if (operands.size() < 2 || arguments.has(RunFlags.FOLDER.name())) {
            throw new InputException("Name the folders to verify after the model, without -o.");
        }
        RunRequest.requireUntil(arguments);
        ModelFile file = RunRequest.modelFile(Path.of(operands.get(0)), arguments);
        Experiment experiment = RunRequest.configure(Experiment.of(file.model()), arguments);
        Shard shard = arguments
                .last(RunFlags.SHARD.name())
                .map(value -> ShardFlag.parse(value, context.environment()))
                .map(flag -> new Shard(flag.index(), flag.count()))
                .orElse(null);
        Verification verification = new Verification(ModelFiles.source(file), Experiments.settings(experiment), shard);
        List<Store> folders = operands.stream().skip(1).map(Store::at).toList();
        if (arguments.has(RunFlags.RESUME.name())) {
            verification.requireResumable(folders);
            context.println("This experiment can be run there with --resume.");
        } else {
            verification.requireFinished(folders);
            context.println((folders.size() == 1 ? "The folder holds" : "The folders hold") + " this experiment.");
        }
        return ExitStatus.DONE;
    }
}
