package throng.internal.syntax;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import throng.internal.names.NameIndex;
import throng.model.Expr;

/**
 * What an index runs over: a range of whole numbers, or labels. In a formula a label stands for its position from 1,
 * unless all the labels are whole numbers, which stand for themselves. Immutable.
 */
public final class Index {
    private static final Pattern WHOLE_NUMBER = Pattern.compile("0|-?[1-9]\\d{0,14}");

    private final long first;
    private final long size;
    /** Empty for a range. */
    private final List<String> labels;

    private final NameIndex positions;
    private final Expr[] values;
    private final boolean hasWords;

    private Index(long first, long size, List<String> labels) {
        this.first = first;
        this.size = size;
        this.labels = List.copyOf(labels);
        positions = new NameIndex(labels.size());
        labels.forEach(positions::add);
        hasWords = !labels.stream().allMatch(Index::isWholeNumber);
        values = new Expr[labels.size()];
        Arrays.setAll(values, i -> Expr.of(hasWords ? i + 1 : Double.parseDouble(labels.get(i))));
    }

    /** Returns the whole numbers from {@code first} to {@code last}. */
    public static Index range(long first, long last) {
        return new Index(first, last - first + 1, List.of());
    }

    /** Takes distinct labels. */
    public static Index of(List<String> labels) {
        return new Index(1, labels.size(), labels);
    }

    static boolean isWholeNumber(String text) {
        return WHOLE_NUMBER.matcher(text).matches();
    }

    public long size() {
        return size;
    }

    /** Returns whether its values are positions that stand for text. */
    public boolean hasWords() {
        return hasWords;
    }

    /** Returns the value at a position from 0. For a word it is always the same object, by which it is known again. */
    public Expr value(long position) {
        return labels.isEmpty() ? Expr.of((double) (first + position)) : values[(int) position];
    }

    /** Returns how a subscript spells the value at a position. */
    public String label(long position) {
        return labels.isEmpty() ? Long.toString(first + position) : labels.get((int) position);
    }

    /** Returns the labels, which are none for a range. */
    public List<String> labels() {
        return labels;
    }

    /** Returns the position from 0 of a subscript as it is spelt, or -1. */
    public int positionOf(String label) {
        if (!labels.isEmpty()) {
            return positions.numberOf(label);
        }
        long position = isWholeNumber(label) ? Long.parseLong(label) - first : -1;
        return position >= 0 && position < Math.min(size, Integer.MAX_VALUE) ? (int) position : -1;
    }

    /** Returns whether a formula is one of this index's own words, and not just the same number. */
    @SuppressWarnings("ReferenceEquality")
    boolean owns(Expr.Constant value) {
        return hasWords
                && value.value() >= 1
                && value.value() <= values.length
                && values[(int) value.value() - 1] == value;
    }

    public boolean hasSameValues(Index other) {
        return first == other.first && size == other.size && labels.equals(other.labels);
    }

    /** Returns a few of the values, for a message. */
    public String describe() {
        return labels.isEmpty() ? first + ".." + (first + size - 1) : Names.some(labels);
    }
}
