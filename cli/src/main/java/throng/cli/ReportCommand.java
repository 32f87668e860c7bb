package throng.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import throng.InputException;
import throng.cli.arguments.Arguments;
import throng.cli.arguments.CommandSyntax;
import throng.cli.arguments.Flag;
import throng.cli.arguments.Value;
import throng.io.internal.folder.StoredResult;
import throng.io.internal.format.FileNames;
import throng.io.internal.report.BenchSource;
import throng.io.internal.report.FolderSource;
import throng.io.internal.report.PageOutput;
import throng.io.internal.report.ReportSource;
import throng.io.internal.store.Store;

/** {@code report}. */
final class ReportCommand implements Command {
    private static final String PAGE_START = "<!DOCTYPE html>";
    private static final Flag<Object> FILE =
            Flag.plain("-o --output", "FILE", "The page to write. Default: report.html in the first folder.");

    @Override
    public CommandSyntax syntax() {
        return new CommandSyntax(
                "report",
                "DIR... [-o FILE]",
                "Draws results on one HTML page that works offline, and prints its path. Several folders are overlaid."
                        + " A DIR may also be the folder or Parquet file of bench.",
                List.of(new Flag.Group<>("Output", List.of(FILE))),
                List.of("report results/school", "report results/school results/school-lna -o both.html"));
    }

    @Override
    public ExitStatus execute(Arguments arguments, Context context) {
        List<String> folders = arguments.operands("a result folder", Integer.MAX_VALUE);
        List<ReportSource> results = folders.stream().map(ReportCommand::open).toList();
        Optional<String> chosen = arguments.last(FILE.name()).map(Value::text);
        String page = chosen.orElse(
                results.get(0) instanceof BenchSource bench
                        ? bench.defaultPage()
                        : Store.at(folders.get(0)).describe(FileNames.REPORT));
        if (!page.matches("(?is).*\\.html?") && holdsOtherData(OutputFile.at(page))) {
            throw new InputException(page + " exists and is not an HTML page. Choose another -o, or delete it.");
        }
        if (Store.URI_START.matcher(page).lookingAt()) {
            OutputFile.at(page).write(out -> PageOutput.write(results, out));
        } else {
            PageOutput.write(results, Path.of(page));
        }
        context.println(page);
        return ExitStatus.DONE;
    }

    private static ReportSource open(String location) {
        Optional<BenchSource> bench = BenchSource.find(location);
        return bench.isPresent() ? bench.get() : new FolderSource(StoredResult.open(Store.at(location)));
    }

    /** A page is replaced without a question, so a slip after {@code -o} must not cost a model or a table. */
    private static boolean holdsOtherData(OutputFile file) {
        try {
            if (file.folder().size(file.name()) == 0) {
                return false;
            }
            try (InputStream in = file.folder().read(file.name(), 0)) {
                return !new String(in.readNBytes(PAGE_START.length()), UTF_8).equalsIgnoreCase(PAGE_START);
            }
        } catch (IOException e) {
            // It is absent, or is a folder, which the writing reports.
            return false;
        }
    }
}
