package throng.io.internal.reading;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import throng.internal.syntax.BuiltIns;
import throng.io.internal.reading.Draft.Pool;
import throng.model.Expr;
import throng.model.Operator;

/** Rewrites a draft's formulas, in which species are amounts or concentrations, as formulas of counts. */
final class Units {
    private final Draft draft;
    private final double scale;
    private final Set<String> otherNames = new HashSet<>();

    Units(Draft draft, double scale) {
        this.draft = draft;
        this.scale = scale;
    }

    double countsPerUnit(Pool pool) {
        return pool.countsPerUnit() * scale;
    }

    /** Returns the names met so far that are not species. */
    Set<String> otherNames() {
        return otherNames;
    }

    /** Returns a formula with the same value. */
    Expr convert(Expr formula) {
        return formula.substitute(symbol -> {
            Pool pool = draft.pools.get(symbol.name());
            if (pool == null) {
                otherNames.add(symbol.name());
                return symbol;
            }
            List<Expr> divisors = factors(pool);
            return divisors.isEmpty() ? symbol : Expr.call(Operator.DIVIDE, symbol, BuiltIns.product(divisors));
        });
    }

    /** Returns a species' count at the start or, if it follows a rule, at all times. */
    Expr count(Pool pool) {
        double perUnit = countsPerUnit(pool);
        Expr amount = pool.amount();
        boolean hasVolume =
                !draft.compartments.isEmpty() && amount.symbols().stream().anyMatch(draft.compartments::contains);
        return times(amount, perUnit == 1 ? List.of() : List.of(Expr.of(perUnit)), hasVolume);
    }

    /** Returns the count at which a species' name has the given value. */
    Expr countAt(Pool pool, Expr value) {
        return times(value, factors(pool), false);
    }

    Expr propensity(Expr law, double firingsPerUnit, boolean tidy) {
        return times(law, firingsPerUnit == 1 ? List.of() : List.of(Expr.of(firingsPerUnit)), tidy);
    }

    /** Returns what turns the value of a species' name into its count. */
    private List<Expr> factors(Pool pool) {
        List<Expr> factors = new ArrayList<>(0);
        if (countsPerUnit(pool) != 1) {
            factors.add(Expr.of(countsPerUnit(pool)));
        }
        if (pool.volume() != null) {
            factors.add(Expr.symbol(pool.volume()));
        }
        return factors;
    }

    /** A formula that needs no conversion stays as the user wrote it. */
    @SuppressWarnings("ReferenceEquality") // Substitution returns the same object if nothing changed.
    private Expr times(Expr formula, List<Expr> factors, boolean tidy) {
        Expr converted = convert(formula);
        if (!tidy && converted == formula && factors.isEmpty()) {
            return formula;
        }
        List<Expr> all = new ArrayList<>(factors);
        all.add(0, converted);
        return Monomial.tidy(BuiltIns.product(all), draft.compartments, factor -> factor.contains(this::varies));
    }

    private boolean varies(Expr part) {
        return part instanceof Expr.Time
                || (part instanceof Expr.Symbol symbol && !draft.parameters.containsKey(symbol.name()));
    }
}
