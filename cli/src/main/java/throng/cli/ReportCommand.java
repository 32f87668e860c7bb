package throng.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import throng.io.HtmlReport;
import throng.io.ResultFolder;
import throng.io.internal.store.Store;

/** {@code report}. */
final class ReportCommand implements Command {
    private static final Flag<Object> FILE =
            Flag.plain("-o --output", "FILE", "The page to write. Default: report.html in the first folder.");

    @Override
    public Syntax syntax() {
        return new Syntax(
                "report",
                "DIR... [-o FILE]",
                "Draws results on one HTML page that works offline, and prints its path. Several folders are overlaid.",
                List.of(new Flag.Group<>("Output", List.of(FILE))),
                List.of("report results/school", "report results/school results/school-lna -o both.html"));
    }

    @Override
    public ExitStatus execute(Arguments arguments, Context context) {
        List<String> folders = arguments.operands("a result folder", Integer.MAX_VALUE);
        List<ResultFolder> results = folders.stream().map(ResultFolder::open).toList();
        Optional<String> chosen = arguments.last(FILE.name()).map(Value::text);
        String page = chosen.orElse(Store.at(folders.get(0)).describe("report.html"));
        if (Store.URI_START.matcher(page).lookingAt()) {
            OutputFile.at(page).write(out -> HtmlReport.write(results, out));
        } else {
            HtmlReport.write(results, Path.of(page));
        }
        context.println(page);
        return ExitStatus.DONE;
    }
}
