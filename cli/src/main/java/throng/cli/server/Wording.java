package throng.cli.server;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import throng.cli.server.ClientCommand.Argument;

/** Rewrites the command line's sentences for a client, so that they name arguments and functions instead of flags. */
final class Wording {
    private static final String START = "(?<![^\\s(])";
    private static final String END = "(?=[.,:;?)]*(?:\\s|$))";

    /** A quotation, which is the user's text unless it is a command; or a flag, with the value that may follow it. */
    private static final Pattern PART = Pattern.compile(START + "(?:'(?<quoted>[^']*)'" + END
            + "|(?<flag>--[a-z]+(?:-[a-z]+)*|-[no])(?![\\w-])(?: (?<value>-?\\d[\\d.e+-]*(?<![.])|[a-z][a-z-]*|'[^'\"]*')"
            + END + ")?)");

    /** FlagValues that are also found after a flag in ordinary prose are not among these. */
    private static final Pattern METHOD =
            Pattern.compile("auto|direct|sorting|lna|ode|master|langevin|binomial|hybrid|rssa|[a-z]+-[a-z]+");

    private static final Map<String, Argument> BY_FLAG = new HashMap<>();

    static {
        for (ClientCommand command : ClientCommand.ALL) {
            for (Argument argument : command.arguments()) {
                BY_FLAG.putIfAbsent(argument.spelling(), argument);
            }
        }
        BY_FLAG.put("-o", BY_FLAG.get("--output"));
    }

    /** What is said in another way, such as the file that stands for a frame. */
    private final Map<String, String> phrases = new LinkedHashMap<>();

    private final Dialect dialect;

    Wording(Dialect dialect) {
        this.dialect = dialect;
        phrases.put("the output of --debug", "this error's details");
        phrases.put("ModelFile.withFile or withTable", "`tables`");
    }

    /** Says one thing wherever a sentence says another. */
    void say(String phrase, String instead) {
        phrases.put(phrase, instead);
    }

    String of(String sentence) {
        String text = sentence;
        for (Map.Entry<String, String> phrase : phrases.entrySet()) {
            text = text.replace(phrase.getKey(), phrase.getValue());
        }
        Matcher parts = PART.matcher(text);
        return parts.replaceAll((MatchResult found) -> Matcher.quoteReplacement(reword(parts)));
    }

    List<String> of(List<String> sentences) {
        return sentences.stream().map(this::of).toList();
    }

    private String reword(Matcher part) {
        if (part.group("quoted") != null) {
            String command = part.group("quoted").replaceFirst("^throng ", "");
            boolean offered = part.group("quoted").startsWith("throng ")
                    && ClientCommand.ALL.stream().anyMatch(known -> known.name().equals(command));
            return offered ? "`" + dialect.function(command) + "()`" : part.group();
        }
        String flag = part.group("flag");
        String value = part.group("value");
        String rest = value == null ? "" : " " + value;
        Argument positive = BY_FLAG.get(flag.replaceFirst("^--no-", "--"));
        Argument argument = BY_FLAG.get(flag);
        if (argument == null) {
            return positive == null ? part.group() : dialect.assignment(positive.name(), dialect.no) + rest;
        }
        if (value != null && argument.form() != Form.SWITCH) {
            if (value.matches("-?\\d+\\.?\\d*(e[+-]?\\d+)?")) {
                return dialect.assignment(argument.name(), value);
            }
            if (value.startsWith("'") && (argument.form() == Form.TEXT || argument.form() == Form.TEXTS)) {
                return dialect.assignment(argument.name(), value.replace('\'', '"'));
            }
            if (List.of(argument.flag().label().split("\\|", -1)).contains(value)
                    || (flag.equals("--method") && METHOD.matcher(value).matches())) {
                return dialect.assignment(argument.name(), '"' + value + '"');
            }
        }
        return "`" + dialect.argument(argument.name()) + "`" + rest;
    }
}
