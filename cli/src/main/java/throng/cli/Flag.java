package throng.cli;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;

/**
 * A flag, its line of help, and what it does to the immutable object that it configures.
 *
 * @param names its spellings, the long one last
 * @param label what stands for its value in the help; empty if it takes none
 */
record Flag<T>(List<String> names, String label, String help, Repeat repeat, BiFunction<T, Value, T> effect) {
    /** What giving a flag more than once means. */
    enum Repeat {
        /** So that the command line can override an argument file. */
        LAST_WINS,
        EACH_COUNTS,
        /** For a condition, where dropping one would quietly answer another question. */
        REFUSED
    }

    /** Flags that are listed under one heading and configure the same object. */
    record Group<T>(String heading, List<Flag<T>> flags) {}

    static <T> Flag<T> valued(String names, String label, String help, BiFunction<T, Value, T> effect) {
        return new Flag<>(List.of(names.split(" ", -1)), label, help, Repeat.LAST_WINS, effect);
    }

    static <T> Flag<T> toggle(String names, String help, UnaryOperator<T> effect) {
        return valued(names, "", help, (target, value) -> effect.apply(target));
    }

    /** Returns a flag that its command looks up by name. */
    static <T> Flag<T> plain(String names, String label, String help) {
        return valued(names, label, help, (target, value) -> target);
    }

    Flag<T> repeatable() {
        return new Flag<>(names, label, help + " Repeatable.", Repeat.EACH_COUNTS, effect);
    }

    Flag<T> once() {
        return new Flag<>(names, label, help, Repeat.REFUSED, effect);
    }

    String name() {
        return names.get(names.size() - 1);
    }
}
