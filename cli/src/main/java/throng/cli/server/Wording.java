package throng.cli.server;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import throng.cli.server.ClientCommand.Argument;

/** Rewrites the command line's sentences for a client, so that they name arguments and functions instead of flags. */
final class Wording {
    private static final String START = "(?<![^\\s(])";
    private static final String END = "(?=[.,:;?)]*(?:\\s|$))";

    /** After a bracket or an operator, -n is part of a formula. */
    private static final String FLAG = "--[a-z]+(?:-[a-z]+)*|(?<!\\()(?<![-+*/^=<>] )-[no]";

    private static final String VALUE = "-?\\d[\\d.e+-]*(?<![.])|[a-z][a-z-]*(?:\\.csv)?|'[^'\"]*'";

    /** A quotation, which is the user's text unless it is a command; or a flag, with the value that may follow it. */
    private static final Pattern PART = Pattern.compile(START + "(?:'(?<quoted>[^']*)'" + END + "|(?<flag>" + FLAG
            + ")(?![\\w-])(?: (?<value>" + VALUE + ")" + END + ")?)");

    private static final Pattern COMMAND = Pattern.compile("throng (\\w+)(?: (--(?!help)[a-z-]+)(?: [A-Z]+)?)?");

    /** The names of methods, as against the prose that may follow the flag. */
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
            Matcher command = COMMAND.matcher(part.group("quoted"));
            if (!command.matches()
                    || ClientCommand.ALL.stream()
                            .noneMatch(known -> known.name().equals(command.group(1)))) {
                return part.group();
            }
            return "`" + dialect.function(command.group(1)) + "()`"
                    + (command.group(2) == null ? "" : " with " + of(command.group(2)));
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
            if (value.startsWith("'")
                    && Set.of(Form.TEXT, Form.TEXTS, Form.NAMED_LAWS).contains(argument.form())) {
                return dialect.assignment(argument.name(), value.replace('\'', '"'));
            }
            if (List.of(argument.flag().label().split("\\|", -1)).contains(value)
                    || (argument.form() == Form.TABLE && value.endsWith(".csv"))
                    || (flag.equals("--method") && METHOD.matcher(value).matches())) {
                return dialect.assignment(argument.name(), '"' + value + '"');
            }
        }
        return "`" + dialect.argument(argument.name()) + "`" + rest;
    }
}
