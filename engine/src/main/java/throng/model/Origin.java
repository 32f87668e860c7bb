package throng.model;

import throng.InputException;

/**
 * Where a part of a model was written, for messages.
 *
 * @param file the file's name, or empty for a model built in code
 * @param line the line, from 1, or 0 if unknown
 */
public record Origin(String file, int line) {
    /** The origin of anything built in code. */
    public static final Origin CODE = new Origin("", 0);

    /** Returns the message, led by {@code file:line:} as far as they are known. */
    public String locate(String message) {
        if (file.isEmpty()) {
            return line > 0 ? "line " + line + ": " + message : message;
        }
        return file + (line > 0 ? ":" + line : "") + ": " + message;
    }

    /** Returns an exception that points here. */
    public InputException error(String message) {
        return new InputException(locate(message));
    }
}
