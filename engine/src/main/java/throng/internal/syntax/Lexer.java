package throng.internal.syntax;

import static throng.internal.syntax.Characters.isDigit;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import throng.InputException;
import throng.internal.syntax.Token.Kind;
import throng.model.Origin;

/** Cuts text into tokens, only as far ahead as a parser looks. Comments and continued lines vanish here. */
public final class Lexer {
    private static final int LONGEST_WORD = 1000;
    private static final String LONG_QUOTE = "```";

    /** A sign comes before any that it begins with. */
    private static final String[] SIGNS =
            "<==> <=> <-> --> ==> => -> := <= >= == != && || .. ** + - * / % ^ ( ) [ ] { } , ; : = < > ! $ ' | &"
                    .split(" ", -1);

    private final String text;
    private final Origin start;
    private final List<Token> ahead = new ArrayList<>();
    private int taken;
    private int position;
    private int line;

    /** Takes the place of the text's first character. If its line is unknown, no message gives one. */
    public Lexer(String text, Origin start) {
        this.text = text;
        this.start = start;
        line = start.line();
    }

    public Token peek() {
        return peek(0);
    }

    /** Returns the token that follows the next {@code skipped} ones. */
    public Token peek(int skipped) {
        while (ahead.size() <= taken + skipped) {
            ahead.add(scan());
        }
        return ahead.get(taken + skipped);
    }

    public Token next() {
        Token token = peek();
        if (++taken * 2 > ahead.size()) {
            ahead.subList(0, taken).clear();
            taken = 0;
        }
        return token;
    }

    /** Takes the next token if it is this word or sign. */
    public boolean accept(String spelling) {
        boolean found = peek().is(spelling);
        if (found) {
            next();
        }
        return found;
    }

    public void expect(String spelling, String purpose) {
        if (!accept(spelling)) {
            throw expected("'" + spelling + "' " + purpose);
        }
    }

    public void skipLineEnds() {
        while (peek().kind() == Kind.LINE_END) {
            next();
        }
    }

    /**
     * Takes a string that may hold quotes, which exported names and notes do not escape. Unless a statement or a list
     * could go on after the first closing quote, it runs to the last one on its line.
     */
    public void skipFreeText() {
        next();
        int after = position;
        while (at(after) == ' ') {
            after++;
        }
        if (ahead.size() == taken && ",;#/\n\0".indexOf(at(after)) < 0) {
            for (int i = position; i < text.length() && at(i) != '\n'; i++) {
                position = at(i) == '"' ? i + 1 : position;
            }
        }
    }

    /** Returns the place of the next token. */
    public Origin origin() {
        return origin(peek().line());
    }

    private Origin origin(int at) {
        return start.line() == 0 ? start : new Origin(start.file(), at);
    }

    /** Returns the error for a next token that does not fit. */
    public InputException expected(String what) {
        Token found = peek();
        String hint = switch (found.kind() == Kind.SIGN ? found.text() : "") {
            case "**" -> " Write a power with '^'.";
            case "=" -> " To compare, write '=='.";
            case "&" -> " Write '&&' for 'and'.";
            case "|" -> " Write '||' for 'or'.";
            case "<->", "<=>" -> " Write two reactions with '=>', one for each direction.";
            case "-->", "==>" -> " Write the arrow as '=>'.";
            case "," -> peek(1).kind() == Kind.NUMBER ? " Write numbers with a decimal point and no commas." : "";
            default -> "";
        };
        return origin().error("Expected " + what + " but found " + found + "." + hint);
    }

    private char at(int index) {
        return index < text.length() ? Characters.plain(text.charAt(index)) : '\0';
    }

    private Token scan() {
        skipBlanks();
        if (position >= text.length()) {
            return new Token(Kind.END, "", text.endsWith("\n") ? line - 1 : line);
        }
        char c = at(position);
        if (c == '\n') {
            position++;
            return new Token(Kind.LINE_END, "\n", line++);
        }
        if (isDigit(c) || (c == '.' && isDigit(at(position + 1)))) {
            return number();
        }
        if (Characters.startsName(text.codePointAt(position))) {
            return name();
        }
        return c == '"' || c == '`' ? string() : sign(c);
    }

    private void skipBlanks() {
        while (position < text.length()) {
            char c = at(position);
            if (c == ' ') {
                position++;
            } else if (c == '#' || (c == '/' && at(position + 1) == '/')) {
                while (position < text.length() && at(position) != '\n') {
                    position++;
                }
            } else if (c == '/' && at(position + 1) == '*') {
                enclosed(2, "*/", "comment");
            } else if (c == '\\') {
                do {
                    position++;
                } while (at(position) == ' ');
                if (at(position++) != '\n') {
                    throw origin(line).error("A backslash continues a line, so it must come last on it.");
                }
                line++;
            } else {
                return;
            }
        }
    }

    private String enclosed(int opening, String closing, String what) {
        int end = text.indexOf(closing, position + opening);
        if (end < 0) {
            throw origin(line).error("This " + what + " is never closed. End it with " + closing + ".");
        }
        String inside = text.substring(position + opening, end);
        for (; position < end + closing.length(); position++) {
            line += text.charAt(position) == '\n' ? 1 : 0;
        }
        return inside;
    }

    private Token string() {
        int first = line;
        if (text.startsWith(LONG_QUOTE, position)) {
            return new Token(Kind.STRING, enclosed(LONG_QUOTE.length(), LONG_QUOTE, "text"), first);
        }
        if (at(position) != '"') {
            throw unexpected();
        }
        // Curly quotes close only a string that one of them opened.
        boolean straight = text.charAt(position) == '"';
        int from = ++position;
        for (; position < text.length() && at(position) != '\n'; position++) {
            if (straight ? text.charAt(position) == '"' : at(position) == '"') {
                return new Token(Kind.STRING, text.substring(from, position++), first);
            }
        }
        throw origin(first).error("This text in quotes is never closed. End it with \" on the same line.");
    }

    private Token number() {
        StringBuilder digits = new StringBuilder();
        takeDigits(digits);
        if (at(position) == '.' && at(position + 1) != '.') {
            digits.append(at(position++));
            takeDigits(digits);
        }
        int signs = at(position + 1) == '-' || at(position + 1) == '+' ? 1 : 0;
        if ((at(position) == 'e' || at(position) == 'E') && isDigit(at(position + 1 + signs))) {
            for (int i = 0; i <= signs; i++) {
                digits.append(at(position++));
            }
            takeDigits(digits);
        }
        return word(Kind.NUMBER, digits.toString());
    }

    private void takeDigits(StringBuilder digits) {
        while (isDigit(at(position))) {
            digits.append(at(position++));
            if (at(position) == '_' && isDigit(at(position + 1))) {
                position++;
            }
        }
    }

    /** A name may hold dots, as {@code reaction.parameter} does. */
    private Token name() {
        int from = position;
        boolean ascii = true;
        while (position < text.length()) {
            int c = text.codePointAt(position);
            if (!Characters.continuesName(c) && !(c == '.' && Characters.startsName(at(position + 1)))) {
                break;
            }
            ascii &= c < 0x80;
            position += Character.charCount(c);
        }
        Token name = word(Kind.NAME, text.substring(from, position));
        return ascii ? name : word(Kind.NAME, Normalizer.normalize(name.text(), Normalizer.Form.NFC));
    }

    private Token word(Kind kind, String spelling) {
        if (spelling.length() > LONGEST_WORD) {
            throw origin(line)
                    .error(Token.quote(spelling) + " is longer than the limit of " + LONGEST_WORD
                            + " characters. Shorten it.");
        }
        return new Token(kind, spelling, line);
    }

    private Token sign(char c) {
        for (String sign : SIGNS) {
            int matched = 0;
            while (matched < sign.length() && sign.charAt(matched) == (matched == 0 ? c : at(position + matched))) {
                matched++;
            }
            if (matched == sign.length()) {
                position += matched;
                return new Token(Kind.SIGN, sign, line);
            }
        }
        String spelled = Characters.spelledOut(c);
        if (spelled.isEmpty()) {
            throw unexpected();
        }
        position++;
        return new Token(Kind.SIGN, spelled, line);
    }

    private InputException unexpected() {
        return origin(line)
                .error("The character " + Characters.describe(text.codePointAt(position))
                        + " has no meaning here. Remove or retype it.");
    }
}
