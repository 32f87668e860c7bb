package throng.internal.tables;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import throng.Report;
import throng.Schema;
import throng.Table;

/** A table held column by column, which grows one cell at a time. Integers are held as doubles, exact to 2⁵³. */
public final class ColumnTable implements Table, Report.Row {
    private static final int FIRST_CAPACITY = 16;

    private final Schema schema;
    private final boolean[] isText;
    private final double[][] numbers;
    private final @Nullable String[][] texts;
    private int capacity;
    private int rows;
    private int nextColumn;

    public ColumnTable(Schema schema) {
        this.schema = schema;
        int width = schema.columns().size();
        isText = new boolean[width];
        numbers = new double[width][0];
        texts = new String[width][0];
        for (int column = 0; column < width; column++) {
            isText[column] = schema.columns().get(column).type() == Schema.Type.TEXT;
        }
    }

    /** Makes room for a number of rows at once. */
    ColumnTable(Schema schema, int expectedRows) {
        this(schema);
        resize(expectedRows);
    }

    /** Starts a row at a point. */
    public ColumnTable row(int point) {
        if (nextColumn != 0) {
            throw new IllegalStateException("A row of '" + schema.name() + "' was left unfinished.");
        }
        if (rows == capacity) {
            resize(Math.max(FIRST_CAPACITY, Math.addExact(capacity, capacity / 2)));
        }
        numbers[0][rows] = point;
        return advance();
    }

    @Override
    public ColumnTable add(double number) {
        expect(false);
        numbers[nextColumn][rows] = number;
        return advance();
    }

    @Override
    public ColumnTable add(@Nullable String text) {
        expect(true);
        texts[nextColumn][rows] = text;
        return advance();
    }

    /** Appends one row of a table with the same columns. */
    public void copyRow(Table source, int row) {
        row((int) source.number(row, 0));
        for (int column = 1; column < isText.length; column++) {
            if (isText[column]) {
                add(source.text(row, column));
            } else {
                add(source.number(row, column));
            }
        }
    }

    private void expect(boolean text) {
        if (nextColumn == 0 || isText[nextColumn] != text) {
            throw new IllegalStateException("A cell does not fit the columns of " + schema + ".");
        }
    }

    private ColumnTable advance() {
        if (++nextColumn == isText.length) {
            nextColumn = 0;
            rows++;
        }
        return this;
    }

    private void resize(int rowsToHold) {
        capacity = rowsToHold;
        for (int column = 0; column < isText.length; column++) {
            if (isText[column]) {
                texts[column] = Arrays.copyOf(texts[column], capacity);
            } else {
                numbers[column] = Arrays.copyOf(numbers[column], capacity);
            }
        }
    }

    @Override
    public Schema schema() {
        return schema;
    }

    @Override
    public int rows() {
        return rows;
    }

    @Override
    public double number(int row, int column) {
        requireKind(column, false);
        return numbers[column][Objects.checkIndex(row, rows)];
    }

    @Override
    public @Nullable String text(int row, int column) {
        requireKind(column, true);
        return texts[column][Objects.checkIndex(row, rows)];
    }

    private void requireKind(int column, boolean text) {
        if (isText[column] != text) {
            throw new IllegalArgumentException(
                    "Column '" + schema.columns().get(column).name() + "' holds " + (text ? "numbers." : "text."));
        }
    }

    @Override
    public Table where(String column, String value) {
        int index = schema.indexOf(column);
        return select(row -> value.equals(text(row, index)));
    }

    @Override
    public Table where(String column, double value) {
        int index = schema.indexOf(column);
        return select(row -> Double.isNaN(value) ? Double.isNaN(number(row, index)) : number(row, index) == value);
    }

    private Table select(IntPredicate wanted) {
        ColumnTable selected = new ColumnTable(schema);
        for (int row = 0; row < rows; row++) {
            if (wanted.test(row)) {
                selected.copyRow(this, row);
            }
        }
        return selected;
    }
}
