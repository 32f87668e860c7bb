package throng.internal.syntax;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import throng.internal.formula.Arithmetic;
import throng.model.Expr;
import throng.model.Operator;
import throng.model.Origin;

/**
 * Finds the combinations of some free indices at which a formula can be other than 0 or false, from the
 * {@link SparseFamily sparse families} that it uses. A sum or a family then costs in proportion to a table's rows.
 */
final class NonZeroMembers {
    private final Expander expander;
    private final Vocabulary vocabulary;
    private final List<String> free;
    private final List<Index> spans;
    private final Map<String, Expr> bound;
    private final Origin origin;

    NonZeroMembers(
            Expander expander, Vocabulary vocabulary, List<String> free, Map<String, Expr> bound, Origin origin) {
        this.expander = expander;
        this.vocabulary = vocabulary;
        this.free = free;
        this.bound = bound;
        this.origin = origin;
        spans = free.stream().map(name -> vocabulary.index(name).orElseThrow()).toList();
    }

    /** Returns their numbers in order, by the first of some formulas that tells; or null if none does. */
    long @Nullable [] find(List<WrittenFormula> formulas) {
        List<SparseFamily.Use> uses = SparseFamily.canNumber(spans) ? ofAny(formulas) : null;
        if (uses == null) {
            return null;
        }
        LongArrayList numbers = new LongArrayList();
        uses.forEach(use -> add(use, numbers));
        return numbers.longStream().sorted().distinct().toArray();
    }

    /** Returns uses such that the formula is 0 wherever all of them are, or null if there are none. */
    private @Nullable List<SparseFamily.Use> of(WrittenFormula formula) {
        if (!(formula instanceof WrittenFormula.Operation operation)) {
            return vocabulary
                    .sparse(formula)
                    .filter(this::isUsable)
                    .map(List::of)
                    .orElse(null);
        }
        List<WrittenFormula> parts = operation.arguments();
        return switch (operation.operator()) {
            case MULTIPLY, AND -> ofAny(parts);
            case DIVIDE, NEGATE -> of(parts.get(0));
            case ADD, SUBTRACT, OR -> ofAll(parts);
            default -> operation.operator().isComparison() ? ofComparison(operation.operator(), parts) : null;
        };
    }

    private @Nullable List<SparseFamily.Use> ofAny(List<WrittenFormula> factors) {
        for (WrittenFormula factor : factors) {
            List<SparseFamily.Use> uses = of(factor);
            if (uses != null) {
                return uses;
            }
        }
        return null;
    }

    private @Nullable List<SparseFamily.Use> ofAll(List<WrittenFormula> terms) {
        List<SparseFamily.Use> all = new ArrayList<>();
        for (WrittenFormula term : terms) {
            List<SparseFamily.Use> uses = of(term);
            if (uses == null) {
                return null;
            }
            all.addAll(uses);
        }
        return all;
    }

    /** The other side must be a number: a parameter could be set, or swept, to one under which 0 passes. */
    private @Nullable List<SparseFamily.Use> ofComparison(Operator comparison, List<WrittenFormula> sides) {
        for (int side = 0; side < 2; side++) {
            if (sides.get(1 - side) instanceof WrittenFormula.Literal literal
                    && literal.value() instanceof Expr.Constant limit) {
                double atZero = side == 0
                        ? Arithmetic.apply(comparison, 0, limit.value())
                        : Arithmetic.apply(comparison, limit.value(), 0);
                return atZero == 0 ? of(sides.get(side)) : null;
            }
        }
        return null;
    }

    /** Each subscript must be a free index of its own over the family's labels, or have a known value among them. */
    private boolean isUsable(SparseFamily.Use use) {
        BitSet seen = new BitSet();
        for (int axis = 0; axis < use.subscripts().size(); axis++) {
            int place = placeAmongFree(use.subscripts().get(axis));
            boolean sound = place < 0
                    ? !usesAnOpenIndex(use.subscripts().get(axis)) && knownPosition(use, axis) >= 0
                    : !seen.get(place)
                            && spans.get(place).hasSameValues(use.family().axes.get(axis));
            if (!sound) {
                return false;
            }
            if (place >= 0) {
                seen.set(place);
            }
        }
        return true;
    }

    private int placeAmongFree(WrittenFormula subscript) {
        return subscript instanceof WrittenFormula.Name name
                        && name.subscripts().isEmpty()
                ? free.indexOf(name.name())
                : -1;
    }

    private boolean usesAnOpenIndex(WrittenFormula formula) {
        return placeAmongFree(formula) >= 0 || formula.parts().stream().anyMatch(this::usesAnOpenIndex);
    }

    private int knownPosition(SparseFamily.Use use, int axis) {
        return use.family()
                .axes
                .get(axis)
                .positionOf(expander.subscript(use.subscripts().get(axis), bound, origin));
    }

    private void add(SparseFamily.Use use, LongArrayList numbers) {
        int[] places = use.subscripts().stream().mapToInt(this::placeAmongFree).toArray();
        int[] known = new int[places.length];
        Arrays.setAll(known, axis -> places[axis] < 0 ? knownPosition(use, axis) : -1);
        long[] strides = SparseFamily.strides(spans);
        int[] others = IntStream.range(0, free.size())
                .filter(place -> Arrays.stream(places).noneMatch(taken -> taken == place))
                .toArray();
        use.family().matching(known).forEach(member -> {
            long number = 0;
            for (int axis = 0; axis < places.length; axis++) {
                number += places[axis] < 0 ? 0 : use.family().position(member, axis) * strides[places[axis]];
            }
            addOver(others, 0, number, strides, numbers);
        });
    }

    /** The indices that the family does not have take all their values. */
    private void addOver(int[] others, int done, long number, long[] strides, LongArrayList numbers) {
        if (done == others.length) {
            numbers.add(number);
            ExpansionLimits.checkParts(numbers.size(), origin);
            return;
        }
        for (long position = 0; position < spans.get(others[done]).size(); position++) {
            addOver(others, done + 1, number + position * strides[others[done]], strides, numbers);
        }
    }
}
