package throng.cli.arguments;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import throng.InputException;
import throng.internal.syntax.Names;

/** What was typed after a flag, or a part of it, and the ways to read it. */
public record Value(String flag, String text) {
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+(_\\d+)*\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,4})?");

    /** The two sides of {@code NAME=VALUE}. */
    public record Assignment(String name, Value value) {}

    public InputException error(String problem) {
        return new InputException(flag + ": " + problem);
    }

    public double number() {
        return decimal().doubleValue();
    }

    BigDecimal decimal() {
        BigDecimal number = decimal("a number such as 20, 0.5 or 1e-3");
        double rounded = number.doubleValue();
        if (Double.isInfinite(rounded) || (rounded == 0 && number.signum() != 0)) {
            throw error(text + " is out of range. Numbers reach from about 1e-308 to 1e308.");
        }
        return number;
    }

    private BigDecimal decimal(String expected) {
        String typed = text.strip().replace('\u2212', '-');
        if (!NUMBER.matcher(typed).matches()) {
            throw error(
                    "cannot read '" + text + "'. Give " + expected + (typed.contains(",") ? ", without commas." : "."));
        }
        return new BigDecimal(typed.replace("_", ""));
    }

    /** Reads a whole number without passing through a double, so that every 64-bit seed is kept. */
    public long count() {
        BigDecimal number = decimal("a whole number such as 1000, 1e6 or 1_000_000");
        if (number.stripTrailingZeros().scale() > 0) {
            throw error(text + " is not a whole number. Give one such as 1000, 1e6 or 1_000_000.");
        }
        try {
            return number.longValueExact();
        } catch (ArithmeticException e) {
            throw new InputException(flag + ": " + text + " is too large. The limit is " + Long.MAX_VALUE + ".", e);
        }
    }

    public int count(int least, int most) {
        long count = count();
        if (count < least || count > most) {
            throw error(text + " is out of range. Give a whole number from " + least + " to " + most + ".");
        }
        return (int) count;
    }

    public String oneOf(String... choices) {
        List<String> known = List.of(choices);
        if (!known.contains(text)) {
            throw error("there is no choice '" + text + "'." + Names.suggest(text, known, "") + " The choices are "
                    + String.join(", ", known) + ".");
        }
        return text;
    }

    /** Reads one of a model's names, in which {@code c[1, 2]} is {@code c[1,2]}. */
    public String name() {
        String name = text.strip();
        // A label keeps the spaces inside it, and needs quotes here only for a space beside a comma.
        return name.contains("[") ? name.replaceAll("\"([^\"]*)\"| *([\\[,\\]]) *", "$1$2") : name;
    }

    public Assignment assignment(String example) {
        // A label such as >=65 may hold the sign too.
        int sign = text.indexOf('=', text.matches("[^=\\[]*\\[.*]\\s*=.*") ? text.indexOf(']') : 0);
        if (sign < 0
                || text.substring(0, sign).isBlank()
                || text.substring(sign + 1).isBlank()) {
            throw error("cannot read '" + text + "'. Join a name and a value by = without spaces, as in " + flag + " "
                    + example + ".");
        }
        String name = new Value(flag, text.substring(0, sign)).name();
        return new Assignment(name, new Value(flag + " " + name, text.substring(sign + 1)));
    }

    /** Splits at each separator that is outside brackets, so {@code c[1,2]} and {@code A(b,c~P)} stay whole. */
    public List<Value> split(char separator) {
        List<Value> parts = new ArrayList<>();
        int depth = 0;
        int start = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '(' || c == '[') {
                depth++;
            } else if (c == ')' || c == ']') {
                depth--;
            } else if (c == separator && depth == 0) {
                parts.add(new Value(flag, text.substring(start, i)));
                start = i + 1;
            }
        }
        parts.add(new Value(flag, text.substring(start)));
        if (parts.stream().anyMatch(part -> part.text.isBlank())) {
            throw error("'" + text + "' has an empty item. Separate the items by '" + separator + "' without spaces.");
        }
        return parts;
    }
}
