package throng;

import org.jspecify.annotations.Nullable;

/** Receives the rows and notices of one point of an experiment. Not meant to be implemented. */
public interface Report {
    /** Starts a row, with {@code point} filled in. Every other cell must then be added, in order. */
    Row row(Schema table);

    /** Tells the user something about this point's result. */
    void notice(String sentence);

    /** A row being filled from left to right. */
    interface Row {
        /** Adds a cell of an integer or real column, or 0 or 1 for a Boolean one. NaN is stored as null. */
        Row add(double number);

        /** Adds a cell of a text column. */
        Row add(@Nullable String text);
    }
}
