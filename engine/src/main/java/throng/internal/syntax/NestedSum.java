package throng.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import throng.model.Operator;

/**
 * The terms inside one pair of brackets, which take over those of a sum in brackets among them.
 *
 * <p>A sum is added up from the left, so {@code (a + b) + c} is {@code a + b + c}, and {@code c + (a + b)} is too. Only
 * these two changes are made, and neither changes a bit of the value.
 */
final class NestedSum {
    private List<WrittenFormula> terms = new ArrayList<>(2);
    private @Nullable NestedSum inner;
    private @Nullable WrittenFormula formula;
    private int levels;

    /** Notes the brackets with which the next term begins. */
    void expect(NestedSum closed) {
        inner = closed;
    }

    @SuppressWarnings("ReferenceEquality") // The parser hands back the same object if the brackets are the whole term.
    void add(WrittenFormula term) {
        NestedSum closed = inner;
        inner = null;
        if (closed == null || term != closed.formula || closed.terms.size() <= terms.size()) {
            terms.add(term);
            levels = Math.max(levels, closed == null ? 0 : closed.levels + 1);
            return;
        }
        if (!terms.isEmpty()) {
            closed.terms.add(joined());
            levels += terms.size() > 1 ? 1 : 0;
        }
        terms = closed.terms;
        levels = Math.max(levels, closed.levels);
    }

    boolean isEmpty() {
        return terms.isEmpty();
    }

    /** Returns how deep the brackets go that could not be removed. */
    int levels() {
        return levels;
    }

    /** Returns the sum, which is void once another has taken over its terms. */
    WrittenFormula formula() {
        formula = joined();
        return formula;
    }

    private WrittenFormula joined() {
        return terms.size() == 1 ? terms.get(0) : new WrittenFormula.Operation(Operator.ADD, terms);
    }
}
