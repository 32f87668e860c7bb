package throng.theory.internal.common;

import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import throng.Report;
import throng.Schema;
import throng.internal.tables.ColumnTable;
import throng.internal.tables.PointMeans;
import throng.internal.tables.Tables;

/** Holds one point's rows until it is known to have succeeded, and its turn has come. A notice is kept once. */
public final class BufferedReport implements Report {
    private final IdentityHashMap<Schema, ColumnTable> tables = new IdentityHashMap<>();
    private final Set<String> notices = new LinkedHashSet<>();

    @Override
    public Row row(Schema table) {
        return tables.computeIfAbsent(table, ColumnTable::new).row(0);
    }

    @Override
    public void notice(String sentence) {
        notices.add(sentence);
    }

    /** Returns the means among its rows, which have no sampling error, or null if it has none. */
    public @Nullable PointMeans means(int variables) {
        ColumnTable moments = tables.get(Tables.MOMENTS);
        int column = Tables.MOMENTS.indexOf("mean");
        return moments == null
                ? null
                : new PointMeans() {
                    @Override
                    public double mean(int variable, int sample) {
                        return moments.number(sample * variables + variable, column);
                    }

                    @Override
                    public double standardError(int variable, int sample) {
                        return 0;
                    }
                };
    }

    public void copyTo(Report report) {
        notices.forEach(report::notice);
        for (ColumnTable table : tables.values()) {
            Schema.Type[] types =
                    table.schema().columns().stream().map(Schema.Column::type).toArray(Schema.Type[]::new);
            for (int row = 0; row < table.rows(); row++) {
                Row copy = report.row(table.schema());
                for (int column = 1; column < types.length; column++) {
                    if (types[column] == Schema.Type.TEXT) {
                        copy.add(table.text(row, column));
                    } else {
                        copy.add(table.number(row, column));
                    }
                }
            }
        }
    }
}
