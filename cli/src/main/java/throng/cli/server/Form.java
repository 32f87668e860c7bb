package throng.cli.server;

import throng.cli.arguments.Flag;

/** What a client's argument may hold. It follows from the flag's declaration, so a new flag needs nothing here. */
enum Form {
    SWITCH,
    NUMBER,
    COUNT,
    /** A number or a date. */
    TIME,
    TEXT,
    /** A number or text. */
    SCALAR,
    /** Texts, each of which is one use of the flag. */
    TEXTS,
    NUMBERS,
    PAIRS,
    NAMED_NUMBERS,
    NAMED_FORMULAS,
    /** Names with a list of numbers each. */
    NAMED_LISTS,
    /** Names with a distribution each, as in {@code r ~ uniform(0, 1)}. */
    NAMED_LAWS,
    /** Times, or a table of them. */
    TIMES,
    /** A frame, or the path of a CSV file. */
    TABLE,
    /** A path, or a result. */
    FOLDER;

    static Form of(Flag<?> flag) {
        String label = flag.label();
        if (label.contains("~")) {
            return NAMED_LAWS;
        }
        return switch (label) {
            case "" -> SWITCH;
            case "T", "T0", "DATE" -> TIME;
            case "FILE" -> TABLE;
            case "DIR" -> FOLDER;
            case "NAME=VALUES" -> NAMED_LISTS;
            case "NAME=VALUE" -> NAMED_NUMBERS;
            default -> label.contains("=") ? NAMED_FORMULAS : label.endsWith("|FILE") ? TIMES : ofKind(flag);
        };
    }

    private static Form ofKind(Flag<?> flag) {
        return switch (flag.kind()) {
            case NUMBER -> flag.label().contains("|") ? SCALAR : NUMBER;
            case COUNT -> COUNT;
            case NUMBERS -> NUMBERS;
            case PAIRS -> PAIRS;
            case OBJECT -> flag.isRepeatable() ? TEXTS : SCALAR;
            default -> flag.isRepeatable() ? TEXTS : TEXT;
        };
    }
}
