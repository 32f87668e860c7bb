package throng.io.internal.csv;

import throng.InputException;
import throng.internal.syntax.Token;
import throng.model.Origin;

/**
 * A cell's text and its place.
 *
 * @param origin its file and row
 * @param heading its column's name, or empty if that has none
 * @param column its column, from 0
 */
public record Cell(Origin origin, String heading, int column, String text) {
    public InputException error(String problem) {
        return origin.error("Row " + origin.line() + ", column "
                + (heading.isEmpty() ? Integer.toString(column + 1) : Token.quote(heading)) + ": " + problem);
    }

    /** Returns the text as a message gives it. */
    public String quoted() {
        return Token.quote(text);
    }
}
