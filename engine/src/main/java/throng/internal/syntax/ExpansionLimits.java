package throng.internal.syntax;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import throng.model.Expr;
import throng.model.Origin;

/**
 * Bounds what one file may expand to, so that a mistake such as a range of 10⁹ is refused before it fills the memory,
 * and code that walks a formula may recurse.
 */
public final class ExpansionLimits {
    public static final int DEEPEST_BRACKETS = 200;
    public static final int DEEPEST_FORMULA = 400;
    public static final int MOST_MEMBERS = 2_000_000;
    public static final int MOST_PARTS_IN_FORMULA = 5_000_000;
    public static final int MOST_PARTS_IN_MODEL = 30_000_000;

    private long partsLeft;
    private long partsInFormula;
    private long members;
    private int depth;

    /** What a file spells out does not count against it, so its length is added to the allowance. */
    public ExpansionLimits(int characters) {
        partsLeft = MOST_PARTS_IN_MODEL + 2L * characters;
    }

    /** Goes one level into a formula. An error abandons the reading, so nothing need be undone after one. */
    public void enter(Origin origin) {
        if (depth++ == 0) {
            partsInFormula = 0;
        }
        checkDepth(depth, origin);
        checkParts((double) ++partsInFormula, origin);
        spend(1, origin);
    }

    public void leave() {
        depth--;
    }

    public void spend(double parts, Origin origin) {
        if (parts > (double) partsLeft) {
            throw origin.error("The model expands to more than " + MOST_PARTS_IN_MODEL + " numbers, names and"
                    + " operations. Shorten the index ranges, or give a repeated sum a name with ':='.");
        }
        partsLeft -= (long) parts;
    }

    /** Counts the statements that families stand for. */
    public void addMembers(double count, Origin origin) {
        if ((double) members + count > MOST_MEMBERS) {
            throw origin.error(
                    "The families stand for more than " + MOST_MEMBERS + " statements. Shorten the index ranges.");
        }
        members += (long) count;
    }

    private static void checkDepth(int levels, Origin origin) {
        if (levels > DEEPEST_FORMULA) {
            throw origin.error("The formula is nested more than " + DEEPEST_FORMULA
                    + " levels deep, counting the functions and definitions that it uses. Give parts of it names.");
        }
    }

    static void checkParts(double parts, Origin origin) {
        if (parts > MOST_PARTS_IN_FORMULA) {
            throw origin.error("The formula expands to more than " + MOST_PARTS_IN_FORMULA
                    + " numbers, names and operations. Shorten its sums, or give repeated parts names.");
        }
    }

    /** Checks a finished formula, in which an argument that a function uses twice stands twice. */
    public Expr checked(Expr formula, Origin origin) {
        if (formula instanceof Expr.Call) {
            Measure measure = new Measure(origin);
            measure.visit(formula, 1);
            spend((double) Math.max(0, measure.parts - partsInFormula), origin);
        }
        return formula;
    }

    private static final class Measure {
        private final Origin origin;
        private @Nullable Set<Expr> draws;
        private long parts;

        Measure(Origin origin) {
            this.origin = origin;
        }

        private boolean isFirstUse(Expr draw) {
            if (draws == null) {
                draws = Collections.newSetFromMap(new IdentityHashMap<>());
            }
            return draws.add(draw);
        }

        void visit(Expr expr, int level) {
            checkDepth(level, origin);
            checkParts((double) ++parts, origin);
            if (expr instanceof Expr.Call call) {
                if (call.operator().isRandom() && !isFirstUse(call)) {
                    throw origin.error(
                            "A function uses the draw '" + call.operator().spelling() + "' more than once."
                                    + " Give the draw a name, as in 'u = uniform(0, 1)', and pass that.");
                }
                for (Expr argument : call.arguments()) {
                    visit(argument, level + 1);
                }
            }
        }
    }
}
