package throng.cli.server;

import java.util.Set;

/** How a client's language spells what a sentence may name. */
enum Dialect {
    PYTHON("", "=", "False"),
    R("throng_", " = ", "FALSE");

    private static final Set<String> PYTHON_KEYWORDS =
            Set.of("from", "lambda", "in", "is", "as", "with", "if", "for", "while", "global");

    final String no;

    private final String prefix;
    private final String equalsSign;

    Dialect(String prefix, String equalsSign, String no) {
        this.prefix = prefix;
        this.equalsSign = equalsSign;
        this.no = no;
    }

    String function(String command) {
        return prefix + command;
    }

    String argument(String name) {
        return this == PYTHON && PYTHON_KEYWORDS.contains(name) ? name + "_" : name;
    }

    String assignment(String name, String value) {
        return "`" + argument(name) + equalsSign + value + "`";
    }
}
