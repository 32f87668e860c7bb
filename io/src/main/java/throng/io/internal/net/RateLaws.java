package throng.io.internal.net;

import static throng.model.Expr.call;
import static throng.model.Operator.ADD;
import static throng.model.Operator.DIVIDE;
import static throng.model.Operator.MULTIPLY;
import static throng.model.Operator.POWER;
import static throng.model.Operator.SQRT;
import static throng.model.Operator.SUBTRACT;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import throng.internal.syntax.BuiltIns;
import throng.io.internal.reading.ReadOptions;
import throng.model.Expr;
import throng.model.Origin;

/**
 * The propensity of a network's reaction: its rate column times the falling factorial of each reactant. Symmetry and
 * volume are already in the column's numeric prefix.
 */
final class RateLaws {
    private static final int RATE_FIELD = 3;
    private static final Set<String> NAMED_LAWS = Set.of("Ele", "Sat", "Hill", "MM");

    private final NetNames names;
    private final boolean firstVersion;

    RateLaws(NetNames names, ReadOptions options) {
        this.names = names;

        firstVersion = options.isFirstVersion();
    }

    Expr propensity(Blocks.Line line, List<Expr> reactants) {
        return names.inCounts(rate(line, reactants));
    }

    private Expr rate(Blocks.Line line, List<Expr> reactants) {
        Origin origin = line.origin();
        String first = line.field(RATE_FIELD, "the rate");
        String law = first.substring(first.lastIndexOf('*') + 1);
        List<Expr> factors = new ArrayList<>();
        if (line.fields().size() == RATE_FIELD + 1 || !NAMED_LAWS.contains(law)) {
            addFactors(names.formula(line.rest(RATE_FIELD, "the rate"), origin), factors);
            factors.addAll(fallingFactors(reactants));
            return BuiltIns.product(factors);
        }
        if (!law.equals(first)) {
            addFactors(names.formula(first.substring(0, first.lastIndexOf('*')), origin), factors);
        }
        List<Expr> constants = line
                .fields()
                .subList(RATE_FIELD + 1, line.fields().size())
                .stream()
                .map(field -> names.formula(field, origin))
                .toList();
        factors.add(constants.get(0));
        factors.addAll(named(law, constants.subList(1, constants.size()), reactants, origin));
        return BuiltIns.product(factors);
    }

    private static void addFactors(Expr rate, List<Expr> factors) {
        factors.addAll(
                rate instanceof Expr.Call call && call.operator() == MULTIPLY ? call.arguments() : List.of(rate));
    }

    private List<Expr> fallingFactors(List<Expr> reactants) {
        List<Expr> factors = new ArrayList<>(reactants.size());
        for (int i = 0; i < reactants.size(); i++) {
            Expr species = reactants.get(i);
            int earlier = i == 0 ? 0 : Collections.frequency(reactants.subList(0, i), species);
            factors.add(names.inUnits(earlier == 0 ? species : call(SUBTRACT, species, Expr.of(earlier))));
        }
        return factors;
    }

    /** Returns the factors that follow the first constant of one of the old, named laws. */
    private List<Expr> named(String law, List<Expr> constants, List<Expr> reactants, Origin origin) {
        List<Expr> counts = fallingFactors(reactants);
        boolean fits = switch (law) {
            case "Ele" -> constants.isEmpty();
            case "Sat" -> constants.size() <= counts.size();
            case "Hill" -> constants.size() == 2 && !counts.isEmpty();
            default -> constants.size() == 1 && counts.size() == 2;
        };
        if (!fits) {
            throw origin.error("The law '" + law + "' is not supported with " + (constants.size() + 1)
                    + " constants and " + counts.size() + " reactants. Write it as a function.");
        }
        // With no constant of saturation, BioNetGen takes Sat as a law of order zero.
        List<Expr> factors = new ArrayList<>(law.equals("Sat") && constants.isEmpty() ? List.of() : counts);
        if (law.equals("Sat")) {
            for (int i = 0; i < constants.size(); i++) {
                // A repeated reactant falls only above the line: (n − 1) / (K + n).
                Expr whole = names.inUnits(reactants.get(i));

                factors.set(
                        i,
                        call(DIVIDE, counts.get(i), call(ADD, constants.get(i), firstVersion ? counts.get(i) : whole)));
            }
        } else if (law.equals("Hill")) {
            Expr power = constants.get(1);
            factors.set(0, saturating(call(POWER, counts.get(0), power), call(POWER, constants.get(0), power)));
        } else if (law.equals("MM")) {
            Expr half = constants.get(0);
            factors.set(0, saturating(freeSubstrate(counts.get(0), counts.get(1), half), half));
        }
        return factors;
    }

    private static Expr saturating(Expr x, Expr half) {
        return call(DIVIDE, x, call(ADD, half, x));
    }

    /** The positive root of {@code s² − (total − half − enzyme)·s − total·half = 0}. */
    private static Expr freeSubstrate(Expr total, Expr enzyme, Expr half) {
        Expr b = call(SUBTRACT, call(SUBTRACT, total, half), enzyme);
        Expr root = call(SQRT, call(ADD, call(MULTIPLY, b, b), call(MULTIPLY, Expr.of(4), total, half)));
        return call(MULTIPLY, Expr.of(0.5), call(ADD, b, root));
    }
}
