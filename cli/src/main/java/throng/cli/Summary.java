package throng.cli;

import com.google.gson.JsonParser;
import java.util.List;
import java.util.stream.Stream;
import throng.io.ResultFolder;
import throng.io.internal.report.ShellWords;

/**
 * The few lines that say what a result folder holds and what to do with it.
 *
 * @param readsTables false in the Spark job, whose jar has no Parquet reader
 */
record Summary(ResultFolder result, Context context, boolean readsTables) {
    private static final int LABEL_WIDTH = 12;
    private static final int MOST_VARIABLES = 8;

    Summary(ResultFolder result, Context context) {
        this(result, context, true);
    }

    /** Ends the command that wrote the folder. */
    ExitStatus conclude() {
        context.results().accept(result);
        try {
            print();
            printNextSteps();
            context.flush();
        } catch (Context.OutputException e) {
            // Ctrl-C also ends the reader in 'throng run | tee', and the status must still tell of the result.
            if (!e.readerHasLeft()) {
                throw e;
            }
        }
        if (result.interrupted()) {
            context.err().println("Interrupted. A checkpoint is saved: repeat the command with --resume to finish.");
            context.err().flush();
            return ExitStatus.INTERRUPTED;
        }
        return result.failures().isEmpty() ? ExitStatus.DONE : ExitStatus.FAILED;
    }

    void print() {
        String inRunJson = ", in run.json";
        context.tellSome("Notice", result.notices(), inRunJson);
        context.tellSome("Error", result.failures(), inRunJson);
        line("Result", result.location() + " (" + status() + ")");
        line("Model", result.modelName());
        if (result.points() > 1) {
            line("Points", Text.count(result.points()));
        }
        if (isInference()) {
            new FitSummary(this).print();
        } else if (result.prediction()) {
            line("Method", result.method() + " (theory" + (result.approximate() ? ", approximate)" : ")"));
        } else {
            printSimulation();
        }
        line("Variables", some(result.variables()));
        if (!result.tableNames().isEmpty()) {
            line("Tables", String.join(", ", result.tableNames()));
        }
    }

    private boolean isInference() {
        return List.of("likelihood", "fit").contains(result.kind());
    }

    private String status() {
        String shard = result.shard().map(part -> "shard " + part + ", ").orElse("");
        if (result.interrupted()) {
            return shard + "partial: the run has not finished";
        }
        return result.failures().isEmpty() ? shard + "complete" : shard + "partial: some points failed";
    }

    private void printSimulation() {
        String replicates = Text.count(result.replicates()) + (result.points() > 1 ? " at each point" : "");
        boolean all = result.replicatesDone() == result.replicates() * result.points();
        line(
                "Replicates",
                all ? replicates : replicates + "; this folder holds " + Text.count(result.replicatesDone()));
        printMethod();
    }

    void printMethod() {
        line("Method", result.method() + (result.approximate() ? " (approximate)" : " (exact)"));
        String lanes = result.lanes() > 1 ? ", " + Text.count(result.lanes(), "lane") : "";
        line("Kernel", result.kernel() + lanes + ", " + Text.count(result.threads(), "thread") + vectorUse());
        line("Seed", Long.toString(result.seed()));
        line("Events", Text.magnitude((double) result.events()) + " in " + Text.duration(result.seconds("simulate")));
    }

    /** The kernel is the one chosen, but {@code auto} starts on scalar code, where a short run also ends. */
    private String vectorUse() {
        if (result.lanes() == 1 || result.interrupted()) {
            return "";
        }
        double share = JsonParser.parseString(result.runJson())
                .getAsJsonObject()
                .get("simd_share")
                .getAsDouble();
        if (share == 0) {
            return " (the run stayed on scalar code)";
        }
        return share < 0.5 ? " (most steps ran on scalar code)" : "";
    }

    void printNextSteps() {
        String folder = ShellWords.quote(result.location());
        String program = ShellWords.quote(context.program());
        if (result.shard().isPresent()) {
            line("Next", "once all shards are complete, " + program + " merge SHARD... -o DIR");
        } else if (!result.tableNames().isEmpty()) {
            String table = Stream.of("estimates", "likelihood", "moments")
                    .filter(result.tableNames()::contains)
                    .findFirst()
                    .orElse(result.tableNames().get(0));
            line("Numbers", program + " show " + folder + " " + table);
            line("Report", program + " report " + folder);
        }
    }

    private static String some(List<String> names) {
        return names.size() <= MOST_VARIABLES
                ? String.join(", ", names)
                : String.join(", ", names.subList(0, MOST_VARIABLES)) + " and "
                        + Text.count(names.size() - MOST_VARIABLES) + " more";
    }

    void line(String label, String text) {
        context.println(Text.padRight(label, LABEL_WIDTH) + text);
    }
}
