package throng.internal.syntax;

import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import throng.model.Expr;
import throng.model.Operator;
import throng.model.Origin;

/**
 * The words over which a model's indices run. A word is a number in formulas, and is told from other numbers by its
 * identity, so it is still known when it has passed through a function's argument. Immutable.
 */
public final class Labels {
    public static final Labels NONE = new Labels(List.of());

    private static final String OUTSIDE = "outside the labels";

    private final List<Index> indices;

    public Labels(Collection<Index> all) {
        indices = all.stream().filter(Index::hasWords).distinct().toList();
    }

    public boolean isEmpty() {
        return indices.isEmpty();
    }

    public boolean has(String label) {
        for (Index index : indices) {
            if (index.positionOf(label) >= 0) {
                return true;
            }
        }
        return false;
    }

    public List<String> all() {
        return indices.stream().flatMap(index -> index.labels().stream()).toList();
    }

    /** Returns the index of which a value is a word, or null. */
    @Nullable
    Index indexOf(Expr value) {
        for (int i = 0; i < indices.size() && value instanceof Expr.Constant constant; i++) {
            if (indices.get(i).owns(constant)) {
                return indices.get(i);
            }
        }
        return null;
    }

    /** Spells a subscript, given its formula and its value. If that counts on from a word, it is a word too. */
    String spell(Expr formula, long value) {
        Index index = indexIn(formula);
        if (index == null) {
            return Long.toString(value);
        }
        // This is no error yet, since piecewise(X[a - 1], a > 1, 0) drops the piece.
        return value >= 1 && value <= index.size() ? index.label(value - 1) : OUTSIDE;
    }

    /** Returns whether a name has a subscript that counts past the first or last label. */
    public static boolean isOutside(String name) {
        return name.contains(OUTSIDE);
    }

    private @Nullable Index indexIn(Expr formula) {
        Index index = indexOf(formula);
        for (int i = 0;
                index == null
                        && formula instanceof Expr.Call call
                        && i < call.arguments().size();
                i++) {
            index = indexIn(call.arguments().get(i));
        }
        return index;
    }

    /** Compares the words of two indices by their text, since their positions have nothing to do with each other. */
    Expr compare(Operator comparison, Expr left, Expr right, Origin origin) {
        Index ofLeft = indexOf(left);
        Index ofRight = indexOf(right);
        if (ofLeft == null || ofRight == null || ofLeft.hasSameValues(ofRight)) {
            return Expr.call(comparison, left, right);
        }
        if (comparison != Operator.EQUAL && comparison != Operator.NOT_EQUAL) {
            throw origin.error("Two indices with different labels have no order. Compare them with == or != only.");
        }
        return Expr.call(comparison, Expr.of(word(ofLeft, left).equals(word(ofRight, right)) ? 1 : 0), Expr.of(1));
    }

    private static String word(Index index, Expr value) {
        return index.label((long) ((Expr.Constant) value).value() - 1);
    }
}
