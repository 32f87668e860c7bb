package throng.io.internal.points;

import java.util.ArrayList;
import java.util.List;
import throng.Points;
import throng.io.internal.csv.CsvRow;
import throng.io.internal.csv.Numbers;
import throng.io.internal.csv.Sheet;
import throng.model.Model;
import throng.model.Origin;

/** Reads the points of a sweep: a column for each name, and a row for each point. */
public final class PointsReader {
    private final Sheet sheet;
    private final List<String> names = new ArrayList<>();
    private final List<Integer> columns = new ArrayList<>();

    private PointsReader(Sheet sheet, ColumnNames known) {
        this.sheet = sheet;
        CsvRow header = sheet.top();
        if (header.isAllNumbers()) {
            throw new Origin(sheet.file(), 0)
                    .error("There is no header. Put the names of parameters or species in the first row.");
        }
        for (int column = 0; column < header.cells().size(); column++) {
            if (!header.cell(column).isEmpty()) {
                String name = known.resolve(header.cell(column), sheet.origin(header));
                if (names.contains(name)) {
                    throw sheet.origin(header).error("There are two columns for '" + name + "'. Remove one.");
                }
                names.add(name);
                columns.add(column);
            }
        }
    }

    public static Points read(byte[] content, String file, Model model) {
        ColumnNames known = new ColumnNames(model);
        return new PointsReader(Sheet.read(content, file, known::knows), known).points();
    }

    private Points points() {
        Numbers numbers = new Numbers(sheet, "Every point needs a value in every column.");
        sheet.rows().forEach(row -> {
            sheet.requireHeadings(row, 0);
            columns.forEach(column -> numbers.check(sheet.cell(row, column)));
        });
        List<double[]> points = sheet.rows()
                .map(row -> columns.stream()
                        .mapToDouble(column -> numbers.valueOf(row.cell(column)))
                        .toArray())
                .toList();
        if (points.isEmpty()) {
            throw sheet.origin(sheet.top()).error("There are no rows under the header. Add one per point.");
        }
        return Points.of(names, points);
    }
}
