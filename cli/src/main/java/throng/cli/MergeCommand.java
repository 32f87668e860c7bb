package throng.cli;

import java.util.List;
import throng.cli.arguments.Arguments;
import throng.cli.arguments.CommandSyntax;
import throng.cli.arguments.Flag;
import throng.io.Output;
import throng.io.ResultFolder;

/** {@code merge}. */
final class MergeCommand implements Command {
    @Override
    public CommandSyntax syntax() {
        return new CommandSyntax(
                "merge",
                "SHARD... -o DIR",
                "Joins the folders of all shards of a run, in any order, into the result that one process would give.",
                List.of(new Flag.Group<>(
                        "Output",
                        List.of(
                                RunFlags.FOLDER,
                                RunFlags.OVERWRITE,
                                RunFlags.RESUME.withHelp(
                                        "Finish the merge in DIR, start it, or bring it up to extended shards."),
                                RunFlags.CHECKPOINTS))),
                List.of("merge results/shards/* -o results/whole"));
    }

    @Override
    public ExitStatus execute(Arguments arguments, Context context) {
        List<String> shards = arguments.operands("the shards' folders", Integer.MAX_VALUE);
        Output output = RunRequest.output(arguments, context.environment());
        ResultFolder result;
        try (ProgressDisplay progress = new ProgressDisplay(context, false)) {
            result = context.interruption().deferDuring(() -> output.merge(shards, progress));
        }
        return new Summary(result, context).conclude();
    }
}
