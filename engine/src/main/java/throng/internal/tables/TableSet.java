package throng.internal.tables;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import throng.Points;
import throng.Report;
import throng.Schema;
import throng.Table;

/** Collects the rows and notices of points, one after another. The {@code points} table is always among its tables. */
public final class TableSet implements Report {
    private static final int BATCH_ROWS = 1 << 14;

    private final Points points;
    private final Schema pointsSchema;
    private final Map<String, ColumnTable> tables = new LinkedHashMap<>();
    private final PointMessages notices = PointMessages.notices();
    private @Nullable Consumer<Table> sink;
    private List<String> overallNotices = List.of();
    private int point;

    public TableSet(Points points, List<Schema> schemas) {
        this.points = points;
        pointsSchema = Tables.points(points);
        tables.put(pointsSchema.name(), new ColumnTable(pointsSchema));
        schemas.forEach(schema -> tables.put(schema.name(), new ColumnTable(schema)));
    }

    /** From now on, hands over a table's rows whenever there are many, even in the middle of a point. */
    public void streamTo(Consumer<Table> batches) {
        sink = batches;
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
        return row(table, point);
    }

    /** Starts a row that belongs to another point than the present one. */
    public Row row(Schema table, int otherPoint) {
        ColumnTable rows = tables.get(table.name());
        if (rows == null) {
            throw new IllegalArgumentException("Table '" + table.name() + "' was not declared by its statistic.");
        }
        if (rows.rows() >= BATCH_ROWS && sink != null) {
            sink.accept(rows);
            rows = new ColumnTable(rows.schema(), BATCH_ROWS);
            tables.put(table.name(), rows);
        }
        return rows.row(otherPoint);
    }

    @Override
    public void notice(String sentence) {
        notices.add(point, PointNames.prefix(points, point) + sentence);
    }

    public List<String> notices() {
        List<String> all = new ArrayList<>(overallNotices);
        all.addAll(notices.sentences("further notices are left out."));
        return all;
    }

    /** Replaces the notices that are about no single point. */
    public void setOverallNotices(List<String> sentences) {
        overallNotices = List.copyOf(sentences);
    }

    /** Returns the notices with their points, to which those of points reported elsewhere may be added. */
    public PointMessages pointNotices() {
        return notices;
    }

    public List<Schema> schemas() {
        return tables.values().stream().map(ColumnTable::schema).toList();
    }

    /** Hands over every table, empty ones too, and goes on with none of their rows. */
    public List<Table> drain() {
        List<Table> drained = List.copyOf(tables.values());
        tables.replaceAll((name, table) -> new ColumnTable(table.schema()));
        return drained;
    }
}
