package throng.cli.arguments;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import throng.internal.settings.Setting;

/**
 * A flag, its line of help, and what it does to the immutable object that it configures.
 *
 * @param names its spellings, the long one last
 * @param label what stands for its value in the help; empty if it takes none
 * @param kind the kind of its setting, or {@code OBJECT} if it has none
 */
public record Flag<T>(
        List<String> names,
        String label,
        String help,
        Repeat repeat,
        Setting.Kind kind,
        BiFunction<T, Value, T> effect) {
    private static final String REPEATABLE = " Repeatable.";

    /** What giving a flag more than once means. */
    enum Repeat {
        /** So that the command line can override an argument file. */
        LAST_WINS,
        EACH_COUNTS,
        /** For a condition, where dropping one would quietly answer another question. */
        REFUSED
    }

    /** Flags that are listed under one heading and configure the same object. */
    public record Group<T>(String heading, List<Flag<T>> flags) {}

    public static <T> Flag<T> valued(String names, String label, String help, BiFunction<T, Value, T> effect) {
        return new Flag<>(List.of(names.split(" ", -1)), label, help, Repeat.LAST_WINS, Setting.Kind.OBJECT, effect);
    }

    public static <T> Flag<T> toggle(String names, String help, UnaryOperator<T> effect) {
        return valued(names, "", help, (target, value) -> effect.apply(target));
    }

    /** Returns a flag that its command looks up by name. */
    public static <T> Flag<T> plain(String names, String label, String help) {
        return valued(names, label, help, (target, value) -> target);
    }

    public Flag<T> repeatable() {
        return new Flag<>(names, label, help + REPEATABLE, Repeat.EACH_COUNTS, kind, effect);
    }

    public Flag<T> withHelp(String otherHelp) {
        return new Flag<>(names, label, otherHelp, repeat, kind, effect);
    }

    public Flag<T> withLabel(String otherLabel) {
        return new Flag<>(names, otherLabel, help, repeat, kind, effect);
    }

    public Flag<T> withEffect(BiFunction<T, Value, T> otherEffect) {
        return new Flag<>(names, label, help, repeat, kind, otherEffect);
    }

    public Flag<T> once() {
        return new Flag<>(names, label, help, Repeat.REFUSED, kind, effect);
    }

    Flag<T> ofKind(Setting.Kind declared) {
        return new Flag<>(names, label, help, repeat, declared, effect);
    }

    public boolean isRepeatable() {
        return repeat == Repeat.EACH_COUNTS;
    }

    /** Returns the help without the note that the flag may be repeated. */
    public String meaning() {
        return help.replace(REPEATABLE, "");
    }

    public String name() {
        return names.get(names.size() - 1);
    }
}
