package throng.cli;

import java.util.List;
import throng.Monitor;
import throng.cli.arguments.Arguments;
import throng.cli.arguments.CommandSyntax;
import throng.io.ResultFolder;

/** {@code run} and {@code theory}, which take the same arguments. */
enum RunCommand implements Command {
    SIMULATE,
    PREDICT;

    private static final String SYNOPSIS = "MODEL --until T -o DIR [FLAGS]";

    @Override
    public CommandSyntax syntax() {
        return this == SIMULATE
                ? new CommandSyntax(
                        "run",
                        SYNOPSIS,
                        "Simulates an ensemble and writes its statistics to DIR as Parquet tables. MODEL is a text"
                                + " model, SBML or a BioNetGen .net file.",
                        RunRequest.flags(),
                        List.of(
                                "run examples/sir-school.ant --until 20 --every 0.5 -n 1e6 -o results/school",
                                "run examples/sir-school.ant --until 40 --passage 'I == 0' -o results/end",
                                "run examples/sir-school.ant --until 20 --sweep a=0.3:0.6:4 -o results/sweep"))
                : new CommandSyntax(
                        "theory",
                        SYNOPSIS,
                        "Predicts a run's tables, on the same grids, from the linear noise approximation (lna), the"
                                + " rate equations (ode) or the master equation (master). Flags about sampling, such as"
                                + " -n and --seed, are accepted and unused.",
                        RunRequest.flags(),
                        List.of(
                                "theory examples/sir-school.ant --until 20 --every 0.5 -o results/school-lna",
                                "theory examples/sirs.ant --until 100 --spectrum -o results/sirs-lna"));
    }

    @Override
    public ExitStatus execute(Arguments arguments, Context context) {
        RunRequest request = RunRequest.of(arguments, context.environment());
        ResultFolder result;
        try (ProgressDisplay progress = new ProgressDisplay(context, this == SIMULATE)) {
            result = this == SIMULATE ? simulate(request, progress, context) : predict(request, progress);
        }
        return new Summary(result, context).conclude();
    }

    private static ResultFolder simulate(RunRequest request, Monitor progress, Context context) {
        VectorModule.await();
        return context.interruption()
                .deferDuring(() -> request.output().run(request.modelFile(), request.experiment(), progress));
    }

    /** Theory has no checkpoint to save, and one point may take long, so a signal ends it at once. */
    private static ResultFolder predict(RunRequest request, Monitor progress) {
        return request.output().predict(request.modelFile(), request.experiment(), progress);
    }
}
