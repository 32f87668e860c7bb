package throng.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import throng.Result;
import throng.Schema;
import throng.Table;
import throng.internal.tables.ColumnTable;
import throng.internal.tables.Tables;

/** Puts the swept values of each row's point after its column {@code point}. */
final class SweptColumns {
    private final Schema schema;
    private final @Nullable Table points;
    private final double[] pointNumbers;

    SweptColumns(Schema table, @Nullable Table points) {
        this.points = points;
        pointNumbers = points == null ? new double[0] : points.numbers("point");
        List<Schema.Column> columns = new ArrayList<>(table.columns());
        List<Schema.Column> swept = points == null ? List.of() : points.schema().columns();
        for (int i = 1; i < swept.size(); i++) {
            columns.add(i, new Schema.Column(unused(swept.get(i).name(), columns), Schema.Type.REAL));
        }
        schema = new Schema(table.name(), columns);
    }

    /** Returns the points with the values that apply to a table's rows. Importance speaks of all points of a design. */
    static Table pointsFor(Result result, String table) {
        Table points = result.table("points");
        if (!table.equals(Tables.IMPORTANCE.name())) {
            return points;
        }
        Table importance = result.table(table);
        Set<String> varied = IntStream.range(0, importance.rows())
                .mapToObj(row -> importance.text(row, "parameter"))
                .collect(Collectors.toSet());
        List<Schema.Column> all = points.schema().columns();
        int[] kept = IntStream.range(1, all.size())
                .filter(column -> !varied.contains(all.get(column).name()))
                .toArray();
        Schema schema = Schema.of("points");
        for (int column : kept) {
            schema = schema.with(Schema.Type.REAL, all.get(column).name());
        }
        ColumnTable shared = new ColumnTable(schema);
        for (int row = 0; row < points.rows(); row++) {
            shared.row((int) points.number(row, 0));
            for (int column : kept) {
                shared.add(points.number(row, column));
            }
        }
        return shared;
    }

    /** A parameter may well be called {@code n}, {@code q} or {@code omega}, as columns are. */
    private static String unused(String name, List<Schema.Column> columns) {
        boolean taken = columns.stream().anyMatch(column -> column.name().equals(name));
        return taken ? unused(name + "_swept", columns) : name;
    }

    Schema schema() {
        return schema;
    }

    Table addTo(Table batch) {
        if (points == null) {
            return batch;
        }
        List<Schema.Column> columns = batch.schema().columns();
        ColumnTable joined = new ColumnTable(schema);
        for (int row = 0; row < batch.rows(); row++) {
            double point = batch.number(row, 0);
            int match = Arrays.binarySearch(pointNumbers, point);
            joined.row((int) point);
            for (int name = 1; name < points.schema().columns().size(); name++) {
                joined.add(match < 0 ? Double.NaN : points.number(match, name));
            }
            for (int column = 1; column < columns.size(); column++) {
                if (columns.get(column).type() == Schema.Type.TEXT) {
                    joined.add(batch.text(row, column));
                } else {
                    joined.add(batch.number(row, column));
                }
            }
        }
        return joined;
    }
}
