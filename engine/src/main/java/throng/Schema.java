package throng;

import java.util.ArrayList;
import java.util.List;

/**
 * A table's name and columns. The first column is always the integer {@code point}.
 *
 * @param name the table's name, which is also its file's name
 * @param columns all columns, {@code point} included
 */
public record Schema(String name, List<Column> columns) {
    /** Copies the list. */
    public Schema {
        columns = List.copyOf(columns);
    }

    /** What a column holds. */
    public enum Type {
        /** A whole number, null where undefined. */
        INTEGER,
        /** A real number, null where undefined. */
        REAL,
        /** Text, null where undefined. */
        TEXT,
        /** A truth value, null where undefined. */
        BOOLEAN
    }

    /** A column's name and type. */
    public record Column(String name, Type type) {}

    /** Starts a schema that has only the column {@code point}. */
    public static Schema of(String name) {
        return new Schema(name, List.of(new Column("point", Type.INTEGER)));
    }

    /** Returns this schema with further columns of one type. */
    public Schema with(Type type, String... names) {
        List<Column> longer = new ArrayList<>(columns);
        for (String added : names) {
            longer.add(new Column(added, type));
        }
        return new Schema(name, longer);
    }

    /**
     * Returns a column's position.
     *
     * @throws IllegalArgumentException if there is no such column
     */
    public int indexOf(String column) {
        for (int i = 0; i < columns.size(); i++) {
            if (columns.get(i).name().equals(column)) {
                return i;
            }
        }
        throw new IllegalArgumentException("Table '" + name + "' has no column '" + column + "'. It has "
                + columns.stream().map(Column::name).toList() + ".");
    }
}
