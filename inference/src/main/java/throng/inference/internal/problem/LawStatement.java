package throng.inference.internal.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import throng.InputException;
import throng.internal.syntax.Names;

/** The parts of {@code NAME ~ law(A, B)}, as {@code --measure} and {@code --estimate} write it. */
public record LawStatement(String flag, String text, String name, String law, List<String> arguments) {
    private static final Pattern FORM =
            Pattern.compile("\\s*(\"[^\"]*\"|[^~]*?)\\s*~\\s*(\\w+)\\s*\\((.*)\\)\\s*", Pattern.DOTALL);
    private static final int LONGEST = 10_000;

    public static LawStatement measure(String text) {
        return parse("--measure", text, "COLUMN ~ LAW, as in 'cases ~ poisson(I)'");
    }

    static LawStatement estimate(String text) {
        return parse("--estimate", text, "NAME ~ PRIOR, as in 'beta ~ loguniform(0.1, 10)'");
    }

    private static LawStatement parse(String flag, String text, String form) {
        if (text.length() > LONGEST) {
            throw new InputException(
                    flag + " is longer than " + LONGEST + " characters. Give the formula a name in the model.");
        }
        Matcher parts = FORM.matcher(text.replaceAll("\\s+", " "));
        List<String> arguments = parts.matches() && !parts.group(1).isEmpty() ? split(parts.group(3)) : null;
        if (arguments == null) {
            throw new InputException(flag + ": cannot read '" + text + "'. Write " + form + ", in quotes.");
        }
        return new LawStatement(flag, text, parts.group(1).replaceFirst("^\"(.*)\"$", "$1"), parts.group(2), arguments);
    }

    /** Splits at the commas outside brackets and quotes. Returns null if those do not match, or a part is empty. */
    private static @Nullable List<String> split(String list) {
        List<String> parts = new ArrayList<>();
        int depth = 0;
        int from = 0;
        boolean quoted = false;
        for (int i = 0; i < list.length() && depth >= 0; i++) {
            char c = list.charAt(i);
            quoted ^= c == '"';
            depth += quoted ? 0 : c == '(' || c == '[' ? 1 : c == ')' || c == ']' ? -1 : 0;
            if (c == ',' && depth == 0 && !quoted) {
                parts.add(list.substring(from, i).strip());
                from = i + 1;
            }
        }
        parts.add(list.substring(from).strip());
        return depth != 0 || quoted || parts.contains("") ? null : List.copyOf(parts);
    }

    InputException error(String problem) {
        return new InputException(flag + " '" + text + "': " + problem);
    }

    /** Returns the law with this statement's name, from those that a flag knows. */
    <E extends Enum<E>> E lawAmong(E[] laws) {
        List<String> names = Arrays.stream(laws)
                .map(each -> each.name().toLowerCase(Locale.ROOT))
                .toList();
        if (!names.contains(law)) {
            throw error("there is no law '" + law + "'." + Names.suggest(law, names, "") + " The laws are "
                    + String.join(", ", names) + ".");
        }
        return laws[names.indexOf(law)];
    }
}
