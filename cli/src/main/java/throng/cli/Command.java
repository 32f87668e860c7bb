package throng.cli;

import throng.cli.arguments.Arguments;
import throng.cli.arguments.CommandSyntax;

/** One of the commands. To add one, implement this and list it in {@link Commands}. */
interface Command {
    CommandSyntax syntax();

    ExitStatus execute(Arguments arguments, Context context);
}
