package throng.io.internal.data;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import throng.internal.notes.Series;
import throng.internal.syntax.Token;
import throng.io.internal.csv.Cell;
import throng.io.internal.csv.CsvRow;
import throng.io.internal.csv.Numbers;
import throng.io.internal.csv.Sheet;
import throng.io.internal.csv.Times;
import throng.model.Origin;

/** Reads a file whose first column is time. Its rows may come in any order. */
public final class SeriesReader {
    private static final Pattern TIME = Pattern.compile("time|date|t|(day|week|month|year|hour)s?");

    private SeriesReader() {}

    /** Reads a series, from the only other column if no heading is given. */
    public static Series read(
            byte[] content, String file, @Nullable String heading, boolean linear, Optional<LocalDate> origin) {
        Columns columns = Columns.read(content, file, heading);
        if (heading == null && columns.sheet.top().filled().stream().allMatch(Times::isTime)) {
            throw columns.headerError("There is no header. Put the columns' names in the first row.");
        }
        int valueColumn = heading == null ? columns.used.get(columns.used.size() - 1) : columns.named(heading);
        columns.requireHeadedRows();
        int timeColumn = timeColumn(columns, valueColumn);
        if (timeColumn >= valueColumn) {
            throw columns.headerError(
                    "The first column of a series is time, and the values follow it. Put the times first.");
        }
        if (heading == null && columns.used.indexOf(timeColumn) != columns.used.size() - 2) {
            throw columns.headerError("The file has several columns of values. Name one, as in series(\"" + file
                    + "\", \"" + columns.heading(valueColumn) + "\").");
        }
        Numbers numbers = new Numbers(columns.sheet, "Give its value, or remove the row.");
        List<Cell> valueCells = columns.cells(valueColumn);
        valueCells.forEach(numbers::check);
        List<Cell> timeCells = columns.cells(timeColumn);
        double[] times = Times.read(timeCells, numbers, origin);
        int[] order = risingOrder(timeCells, times);
        return new Series(
                LabelMatcher.tidy(columns.heading(valueColumn)) + " in " + file,
                linear,
                Arrays.stream(order).mapToDouble(row -> times[row]).toArray(),
                Arrays.stream(order)
                        .mapToDouble(row -> numbers.valueOf(valueCells.get(row).text()))
                        .toArray());
    }

    /** Reads the sample times in a file's first column, which needs no heading. */
    public static double[] times(Path path, Optional<LocalDate> origin) {
        byte[] content = DataFiles.read(path, Origin.CODE, " --times takes a file, or a list such as 0,1,2.5.");
        Columns columns = new Columns(Sheet.read(content, path.toString(), SeriesReader::namesTime));
        CsvRow top = columns.sheet.top();
        List<Cell> cells = new ArrayList<>();
        if (Times.isTime(top.filled().get(0))) {
            if (columns.sheet.separator() == ',' && columns.used.size() > 1) {
                throw columns.headerError(
                        "There is no header, so the commas could separate columns, times or decimals. Write 'time' above a column of times.");
            }
            Stream.concat(Stream.of(top), columns.rows.stream())
                    .forEach(row -> cells.add(new Cell(
                            columns.sheet.origin(row), "", columns.used.get(0), row.cell(columns.used.get(0)))));
        } else {
            columns.requireHeadedRows();
            cells.addAll(columns.cells(columns.used.stream()
                    .filter(column -> columns.heading(column).equalsIgnoreCase("time"))
                    .findFirst()
                    .orElseGet(() -> timeColumn(columns, Integer.MAX_VALUE))));
        }
        double[] times = Times.read(cells, new Numbers(columns.sheet, "Give a time, or remove the row."), origin);
        return Arrays.stream(risingOrder(cells, times))
                .mapToDouble(row -> times[row])
                .toArray();
    }

    static boolean namesTime(String heading) {
        return TIME.matcher(LabelMatcher.loose(heading)).matches();
    }

    private static int timeColumn(Columns columns, int valueColumn) {
        List<Integer> used = columns.used;
        boolean skips = columns.startsWithRowNumbers() && used.size() > 1 && used.get(1) < valueColumn;
        if (skips && !namesTime(columns.heading(used.get(1))) && columns.isAllNumbers(used.get(1))) {
            throw columns.headerError(
                    "The first column has no name, so it could be time or only count the rows. Name the column of times 'time'.");
        }
        int first = used.get(skips ? 1 : 0);
        Optional<String> other = used.stream()
                .filter(column -> column != valueColumn)
                .map(columns::heading)
                .filter(SeriesReader::namesTime)
                .findFirst();
        if (!namesTime(columns.heading(first)) && other.isPresent() && columns.isAllNumbers(first)) {
            throw columns.headerError(
                    "The first column must be time, but " + Token.quote(other.get()) + " comes later. Put it first.");
        }
        return first;
    }

    static int[] risingOrder(List<Cell> cells, double[] times) {
        int[] order = IntStream.range(0, times.length)
                .boxed()
                .sorted(Comparator.comparingDouble(row -> times[row]))
                .mapToInt(Integer::intValue)
                .toArray();
        for (int i = 1; i < order.length; i++) {
            if (times[order[i]] == times[order[i - 1]]) {
                Cell later = cells.get(order[i]);
                throw later.error("the time " + later.quoted() + " is repeated: it is also in row "
                        + cells.get(order[i - 1]).origin().line() + ". Give each time once.");
            }
        }
        return order;
    }
}
