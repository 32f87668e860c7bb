package throng.internal.settings;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import throng.InputException;

/**
 * The one declaration of a setting. Its flag, its line of help, its entry in {@code run.json} and its part in the check
 * before a resume or a merge all follow from this. Settings are constants, and compare by identity.
 *
 * @param <T> the type of its value, which its {@link Kind} decides
 */
public final class Setting<T> {
    /** The forms of value. The command line has a parser for each, and {@code run.json} a notation. */
    public enum Kind {
        /** A {@code Boolean}. With no default, it also has a flag that turns it off. */
        SWITCH,
        /** A {@code Double}. */
        NUMBER,
        /** A {@code Long}. */
        COUNT,
        /** Any {@code String}. */
        TEXT,
        /** One of the words in the label. */
        CHOICE,
        /** A formula, of which a second must not quietly replace the first. */
        CONDITION,
        /** A list of formulas. */
        CONDITIONS,
        /** A list of the model's names. */
        NAMES,
        /** A list of numbers. */
        NUMBERS,
        /** A list of pairs of names. */
        PAIRS,
        /** A map from names to numbers, whose order means nothing. */
        NAMED_NUMBERS,
        /** A map from names to formulas, in order. */
        NAMED_FORMULAS,
        /** Anything else. It is neither parsed nor stored with the settings. */
        OBJECT
    }

    private final Kind kind;
    private final String name;
    private final Topic topic;
    private String label;
    private final String help;
    private @Nullable T byDefault;
    private boolean decidesResult = true;
    private boolean needsEvenTimes;
    private String flag;
    private String example = "";
    private long least = Long.MIN_VALUE;
    private long most = Long.MAX_VALUE;
    private @Nullable Setting<Boolean> needed;
    private @Nullable Setting<Boolean> automatic;

    private Setting(Kind kind, String name, Topic topic, String label, String help, @Nullable T byDefault) {
        this.kind = kind;
        this.name = name;
        this.topic = topic;
        this.label = label;
        this.help = help;
        this.byDefault = byDefault;
        flag = longFlag();
    }

    public static Setting<Boolean> toggle(String name, Topic topic, String help) {
        return new Setting<>(Kind.SWITCH, name, topic, "", help, false);
    }

    /** Declares a switch whose default depends on the model. */
    public static Setting<Boolean> onOrOff(String name, Topic topic, String help) {
        return new Setting<>(Kind.SWITCH, name, topic, "", help, null);
    }

    public static Setting<Double> number(String name, Topic topic, String label, String help) {
        return new Setting<>(Kind.NUMBER, name, topic, label, help, null);
    }

    public static Setting<Long> count(String name, Topic topic, String label, String help) {
        return new Setting<>(Kind.COUNT, name, topic, label, help, null);
    }

    public static Setting<String> text(String name, Topic topic, String label, String help) {
        return new Setting<>(Kind.TEXT, name, topic, label, help, null);
    }

    /** Takes the choices as {@code a|b|c}. The first is the default. */
    public static Setting<String> choice(String name, Topic topic, String choices, String help) {
        return new Setting<>(Kind.CHOICE, name, topic, choices, help, choices.substring(0, choices.indexOf('|')));
    }

    public static Setting<String> condition(String name, Topic topic, String help) {
        return new Setting<>(Kind.CONDITION, name, topic, "EXPR", help, null);
    }

    public static Setting<List<String>> conditions(String name, Topic topic, String help) {
        return new Setting<>(Kind.CONDITIONS, name, topic, "EXPR", help, List.of());
    }

    public static Setting<List<String>> names(String name, Topic topic, String label, String help) {
        return new Setting<>(Kind.NAMES, name, topic, label, help, List.of());
    }

    public static Setting<List<Double>> numbers(String name, Topic topic, String label, String help) {
        return new Setting<>(Kind.NUMBERS, name, topic, label, help, List.of());
    }

    public static Setting<List<List<String>>> pairs(String name, Topic topic, String help) {
        return new Setting<>(Kind.PAIRS, name, topic, "A,B", help, List.of());
    }

    public static Setting<Map<String, Double>> namedNumbers(String name, Topic topic, String help) {
        return new Setting<>(Kind.NAMED_NUMBERS, name, topic, "NAME=VALUE", help, Map.of());
    }

    public static Setting<Map<String, String>> namedFormulas(String name, Topic topic, String help) {
        return new Setting<>(Kind.NAMED_FORMULAS, name, topic, "NAME=EXPR", help, Map.of());
    }

    public static <T> Setting<T> object(String name, T byDefault) {
        return new Setting<>(Kind.OBJECT, name, Topic.NONE, "", "", byDefault);
    }

    // The methods that return this belong to the declaration, and are not called afterwards.

    public Setting<T> byDefault(T value) {
        byDefault = value;
        return this;
    }

    /** Marks a setting that changes only the speed. It is not stored, and may differ on a resume. */
    public Setting<T> decidingNothing() {
        decidesResult = false;
        return this;
    }

    /** Gives the spelling that messages use, which is accepted beside the long one. */
    public Setting<T> spelled(String otherFlag) {
        flag = otherFlag;
        return this;
    }

    /** Replaces what stands for its value in the help. */
    public Setting<T> labelled(String otherLabel) {
        label = otherLabel;
        return this;
    }

    /** Gives a value to show when what was typed cannot be read. */
    public Setting<T> asIn(String value) {
        example = value;
        return this;
    }

    public Setting<T> atLeast(long limit) {
        least = limit;
        return this;
    }

    public Setting<T> atMost(long limit) {
        most = limit;
        return this;
    }

    /** Marks a setting that is refused unless a switch is on, since it would have no effect. */
    public Setting<T> needing(Setting<Boolean> other) {
        needed = other;
        return this;
    }

    /** Marks a statistic whose lags or frequencies are multiples of one step. */
    public Setting<T> needingEvenTimes() {
        needsEvenTimes = true;
        return this;
    }

    /** Lets the flag take the word {@code auto}, which turns a switch on in place of giving a value. */
    public Setting<T> orAuto(Setting<Boolean> chooser) {
        automatic = chooser;
        return this;
    }

    /** Returns the switch that the word {@code auto} turns on, if the flag takes it. */
    public Optional<Setting<Boolean>> automatic() {
        return Optional.ofNullable(automatic);
    }

    public boolean needsEvenTimes() {
        return needsEvenTimes;
    }

    public Kind kind() {
        return kind;
    }

    /** Returns its key in {@code run.json}, such as {@code keep_events}. */
    public String name() {
        return name;
    }

    public Topic topic() {
        return topic;
    }

    /** Returns what stands for its value in the help; empty for a switch. */
    public String label() {
        return label;
    }

    public String help() {
        return help;
    }

    public Optional<T> defaultValue() {
        return Optional.ofNullable(byDefault);
    }

    /** Returns whether it is among the settings of {@code run.json}, and so is compared before a resume or merge. */
    public boolean isStored() {
        return decidesResult && kind != Kind.OBJECT;
    }

    public String flag() {
        return flag;
    }

    public String longFlag() {
        return "--" + name.replace('_', '-');
    }

    public String example() {
        return example;
    }

    public List<String> choices() {
        return List.of(label.split("\\|", -1));
    }

    /** Throws an {@link InputException} if a value breaks what was declared. */
    void check(Object value, Settings others) {
        if (value instanceof Long count && (count < least || count > most)) {
            throw new InputException(flag + " must be " + (count < least ? "at least " + least : "at most " + most)
                    + ", not " + count + ".");
        }
        if (kind == Kind.CHOICE && !choices().contains(value.toString())) {
            throw new InputException(flag + " must be " + String.join(" or ", choices()) + ", not '" + value + "'.");
        }
        if (needed != null && !others.get(needed)) {
            throw new InputException(
                    flag + " has no effect without " + needed.flag + ". Add that, or remove " + flag + ".");
        }
    }

    @Override
    public String toString() {
        return name;
    }
}
