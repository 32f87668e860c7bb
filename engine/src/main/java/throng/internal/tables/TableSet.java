package throng.internal.tables;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import throng.Points;
import throng.Report;
import throng.Schema;
import throng.Table;

/** Collects the rows and notices of points, one after another. The {@code points} table is always among its tables. */
public final class TableSet implements Report {
    /** A sweep can raise the same notice at every point; memory must not grow with them. */
    private static final int MOST_NOTICES = 20;

    private final Points points;
    private final Schema pointsSchema;
    private final Map<String, ColumnTable> tables = new LinkedHashMap<>();
    private final List<String> notices = new ArrayList<>();
    private long noticesLeftOut;
    private int point;

    public TableSet(Points points, List<Schema> schemas) {
        this.points = points;
        pointsSchema = Tables.points(points);
        tables.put(pointsSchema.name(), new ColumnTable(pointsSchema));
        schemas.forEach(schema -> tables.put(schema.name(), new ColumnTable(schema)));
    }

    /** Turns to the next point, and adds its row to {@code points}. */
    public void begin(int next) {
        point = next;
        Row row = row(pointsSchema);
        for (int name = 0; name < points.names().size(); name++) {
            row.add(points.value(point, name));
        }
    }

    @Override
    public Row row(Schema table) {
        ColumnTable rows = tables.get(table.name());
        if (rows == null) {
            throw new IllegalArgumentException("Table '" + table.name() + "' was not declared by its statistic.");
        }
        return rows.row(point);
    }

    @Override
    public void notice(String sentence) {
        if (notices.size() < MOST_NOTICES) {
            notices.add(PointNames.prefix(points, point) + sentence);
        } else {
            noticesLeftOut++;
        }
    }

    public List<String> notices() {
        List<String> all = new ArrayList<>(notices);
        if (noticesLeftOut > 0) {
            all.add(noticesLeftOut + " further notices are left out.");
        }
        return all;
    }

    /** Returns the number of rows held, over all tables. */
    public long rowsHeld() {
        long rows = 0;
        for (ColumnTable table : tables.values()) {
            rows += table.rows();
        }
        return rows;
    }

    /** Hands over every table, empty ones too, and goes on with none of their rows. */
    public List<Table> drain() {
        List<Table> drained = List.copyOf(tables.values());
        tables.replaceAll((name, table) -> new ColumnTable(table.schema()));
        return drained;
    }
}
