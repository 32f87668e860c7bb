package throng;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An immutable table of results in long form. Obtained from a {@link Result}; not meant to be implemented. */
public interface Table {
    /** Returns the table's name and columns. */
    Schema schema();

    /** Returns the number of rows. */
    int rows();

    /** Returns a cell of an integer, real or Boolean column. Null reads as NaN, and true as 1. */
    double number(int row, int column);

    /** Returns a cell of a text column. */
    @Nullable
    String text(int row, int column);

    /** Returns the rows in which a text column has this value. */
    Table where(String column, String value);

    /** Returns the rows in which a numeric column has this value; NaN selects the nulls. */
    Table where(String column, double value);

    /** Returns a cell of an integer, real or Boolean column. Null reads as NaN, and true as 1. */
    default double number(int row, String column) {
        return number(row, schema().indexOf(column));
    }

    /**
     * Returns a cell of a table with one row, such as {@code moments.where("variable", "I").where("time", 6)}.
     *
     * @throws IllegalStateException unless there is exactly one row
     */
    default double number(String column) {
        if (rows() != 1) {
            throw new IllegalStateException("Expected one row of '" + schema().name() + "' but found " + rows() + ".");
        }
        return number(0, column);
    }

    /** Returns a cell of a text column, with null as the empty string. */
    default String text(int row, String column) {
        return Objects.requireNonNullElse(text(row, schema().indexOf(column)), "");
    }

    /** Returns a whole numeric column, with NaN for null. */
    default double[] numbers(String column) {
        int index = schema().indexOf(column);
        double[] numbers = new double[rows()];
        for (int row = 0; row < numbers.length; row++) {
            numbers[row] = number(row, index);
        }
        return numbers;
    }
}
