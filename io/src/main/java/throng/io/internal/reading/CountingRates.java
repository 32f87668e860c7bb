package throng.io.internal.reading;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import throng.model.Expr;
import throng.model.Operator;
import throng.model.RateRule;

/** Rewrites a draft's rate rules in counts. A rule for a concentration is not one for the amount if the volume moves. */
final class CountingRates {
    private final Draft draft;
    private final Units units;
    private final Function<String, @Nullable Expr> rules;
    private final Map<String, RateRule> byVariable = new HashMap<>();

    CountingRates(Draft draft, Units units, Function<String, @Nullable Expr> rules) {
        this.draft = draft;
        this.units = units;
        this.rules = rules;
        draft.rateRules.forEach(rule -> byVariable.put(rule.variable(), rule));
        for (Draft.Pool pool : byVariable.isEmpty() ? List.<Draft.Pool>of() : draft.pools.values()) {
            if (pool.volume() != null && byVariable.containsKey(pool.volume())) {
                draft.findings.movingVolumes.put(pool.name(), pool.volume());
            }
        }
    }

    RateRule convert(RateRule rule) {
        Draft.Pool pool = draft.pools.get(rule.variable());
        if (pool == null) {
            return new RateRule(rule.variable(), units.convert(rule.rate()), rule.origin());
        }
        Expr rate = units.countAt(pool, rule.rate());
        String volume = pool.volume();
        RateRule growth = volume == null ? null : byVariable.get(volume);
        if (volume != null && growth != null) {
            Expr relative = Expr.call(Operator.DIVIDE, units.convert(growth.rate()), Expr.symbol(volume));
            rate = Expr.call(Operator.ADD, rate, Expr.call(Operator.MULTIPLY, relative, Expr.symbol(pool.name())));
        } else if (volume != null && moves(volume)) {
            throw rule.origin()
                    .error("The rate rule for the concentration of '" + pool.name()
                            + "' is not supported, because the size of '"
                            + volume
                            + "' follows a rule that changes between events. Give the size a rate rule, or make the"
                            + " species one that is given as an amount (substanceOnly, or hasOnlySubstanceUnits).");
        }
        return new RateRule(rule.variable(), rate, rule.origin());
    }

    private boolean moves(String name) {
        Set<String> seen = new HashSet<>();
        Deque<String> waiting = new ArrayDeque<>(List.of(name));
        while (!waiting.isEmpty()) {
            String next = waiting.pop();
            Expr formula = rules.apply(next);
            if (formula == null
                    ? byVariable.containsKey(next) || draft.pools.containsKey(next)
                    : formula.contains(Expr.Time.class::isInstance)) {
                return true;
            }
            if (seen.add(next) && formula != null) {
                waiting.addAll(formula.symbols());
            }
        }
        return false;
    }
}
