package throng.io.internal.data;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import throng.inference.internal.problem.Dataset;
import throng.internal.syntax.Token;
import throng.io.internal.csv.Cell;
import throng.io.internal.csv.Numbers;
import throng.io.internal.csv.Sheet;
import throng.io.internal.csv.Times;
import throng.model.Origin;

/** Reads the measured columns of a file with a row for each time. Its rows may come in any order. */
public final class DatasetReader {
    private static final Set<String> MISSING = Set.of("", "na", "n/a", "#n/a", "nan");

    private DatasetReader() {}

    /** Takes the names of the columns to read, and of that of the times unless it is left to be found. */
    public static Dataset read(Path path, List<String> names, Optional<String> timeName, Optional<LocalDate> origin) {
        return read(DataFiles.read(path, Origin.CODE, " Check --data."), path.toString(), names, timeName, origin);
    }

    static Dataset read(
            byte[] content, String file, List<String> names, Optional<String> timeName, Optional<LocalDate> origin) {
        Set<String> expected = Stream.concat(names.stream(), Stream.of(timeName.orElse("time")))
                .map(LabelMatcher::loose)
                .collect(Collectors.toSet());
        Columns columns = new Columns(Sheet.read(content, file, cell -> expected.contains(LabelMatcher.loose(cell))));
        Map<String, Integer> positions = new LinkedHashMap<>();
        names.forEach(name -> positions.put(name, columns.named(name)));
        columns.requireHeadedRows();
        int timeColumn = timeName.map(columns::named).orElseGet(() -> timeColumn(columns, positions.values()));
        if (positions.containsValue(timeColumn)) {
            throw columns.headerError("The column " + Token.quote(columns.heading(timeColumn))
                    + " cannot be both the time and a measured value. Name the column of times with --time-column.");
        }
        Numbers numbers = new Numbers(columns.sheet, "Give its time, or remove the row.");
        positions
                .values()
                .forEach(column -> columns.cells(column).stream()
                        .filter(cell -> !isMissing(cell))
                        .forEach(numbers::check));
        List<Cell> timeCells = columns.cells(timeColumn);
        double[] times = Arrays.stream(Times.read(timeCells, numbers, origin))
                .map(time -> time + 0.0)
                .toArray();
        int[] order = SeriesReader.risingOrder(timeCells, times);
        Map<String, double[]> values = new HashMap<>();
        positions.forEach((name, column) -> {
            List<Cell> cells = columns.cells(column);
            values.put(
                    name,
                    Arrays.stream(order)
                            .mapToObj(cells::get)
                            .mapToDouble(cell -> isMissing(cell) ? Double.NaN : numbers.valueOf(cell.text()))
                            .toArray());
        });
        // Without its folder, so that shards which are given other paths store the same.
        return new Dataset(
                file.replaceFirst("(?s).*[/\\\\]", ""),
                Arrays.stream(order).map(row -> columns.rows.get(row).number()).toArray(),
                Arrays.stream(order).mapToDouble(row -> times[row]).toArray(),
                values);
    }

    private static boolean isMissing(Cell cell) {
        return MISSING.contains(cell.text().toLowerCase(Locale.ROOT));
    }

    /** A first column without a name that counts up is the numbering that pandas and R write. */
    private static int timeColumn(Columns columns, Collection<Integer> measured) {
        if (columns.headings().stream()
                .anyMatch(heading -> LabelMatcher.loose(heading).equals("time"))) {
            return columns.named("time");
        }
        if (columns.startsWithRowNumbers() && columns.used.size() > 1 && !measured.contains(columns.used.get(1))) {
            if (!SeriesReader.namesTime(columns.heading(columns.used.get(1)))) {
                throw columns.headerError(
                        "The first column has no name, so it could be time or only count the rows. Name the column of times with --time-column.");
            }
            return columns.used.get(1);
        }
        return columns.used.get(0);
    }
}
