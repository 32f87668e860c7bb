package throng.internal.syntax;

/** A word, number or sign of the model language. A string's text is what stood between its quotes. */
public record Token(Kind kind, String text, int line) {
    private static final int LONGEST_QUOTED = 60;

    public enum Kind {
        NAME,
        NUMBER,
        STRING,
        SIGN,
        LINE_END,
        END
    }

    /** Returns whether this is the given word or sign. */
    public boolean is(String spelling) {
        return kind != Kind.STRING && text.equals(spelling);
    }

    public boolean isName() {
        return kind == Kind.NAME;
    }

    public boolean endsLine() {
        return kind == Kind.LINE_END || kind == Kind.END;
    }

    public boolean endsStatement() {
        return endsLine() || is(";");
    }

    /** Returns a user's text in quotes, cut short enough for a message. */
    public static String quote(String text) {
        return "'" + (text.length() > LONGEST_QUOTED ? text.substring(0, LONGEST_QUOTED) + "..." : text) + "'";
    }

    @Override
    public String toString() {
        return endsLine() ? "the end of the line" : quote(kind == Kind.STRING ? '"' + text + '"' : text);
    }
}
