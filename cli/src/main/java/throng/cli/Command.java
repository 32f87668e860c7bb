package throng.cli;

/** One of the commands. To add one, implement this and list it in {@link Commands}. */
interface Command {
    Syntax syntax();

    ExitStatus execute(Arguments arguments, Context context);
}
