package throng.internal.syntax;

import java.util.Locale;

/** The characters of the model language, and the look-alikes that word processors and PDFs put in their place. */
public final class Characters {
    private static final int FULL_WIDTH_OFFSET = 0xFEE0;

    private Characters() {}

    /** Returns the ASCII character that this one stands for, or itself. Every kind of blank becomes a space. */
    public static char plain(char c) {
        if (c < 0x80) {
            return c == '\t' || c == '\f' || c == '\r' || c == '\013' ? ' ' : c;
        }
        return switch (c) {
            case '−', '–', '—', '‐', '‑', '‒' -> '-';
            case '×', '·', '⋅', '∗' -> '*';
            case '÷', '∕', '⁄' -> '/';
            case '“', '”', '„' -> '"';
            case '‘', '’', '′' -> '\'';
            case '\u0085', '\u2028', '\u2029' -> '\n';
            default -> {
                if (c >= '！' && c <= '～') {
                    yield (char) (c - FULL_WIDTH_OFFSET);
                }
                yield Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT ? ' ' : c;
            }
        };
    }

    /** Returns the ASCII spelling of a sign that has a character of its own, or the empty string. */
    static String spelledOut(char c) {
        return switch (c) {
            case '→', '⟶', '➝', '➞', '➔', '➜' -> "->";
            case '⇒', '⟹' -> "=>";
            case '⇌', '⇋', '⇄', '⇆', '↔', '⟷', '⇔' -> "<->";
            case '≤', '⩽' -> "<=";
            case '≥', '⩾' -> ">=";
            case '≠' -> "!=";
            case '≔' -> ":=";
            case '…' -> "..";
            default -> "";
        };
    }

    static boolean isDigit(int c) {
        return c >= '0' && c <= '9';
    }

    static boolean startsName(int c) {
        return c == '_' || Character.isLetter(c);
    }

    static boolean continuesName(int c) {
        return startsName(c) || isDigit(c) || Character.getType(c) == Character.NON_SPACING_MARK;
    }

    /** Names a character that may be invisible. */
    static String describe(int c) {
        String name = Character.getName(c);
        String code = String.format(Locale.ROOT, "U+%04X", c) + (name == null ? "" : " " + name);
        boolean visible = name != null && !Character.isISOControl(c) && Character.getType(c) != Character.SURROGATE;
        return visible ? "'" + Character.toString(c) + "' (" + code + ")" : code;
    }
}
