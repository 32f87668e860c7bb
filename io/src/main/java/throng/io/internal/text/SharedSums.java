package throng.io.internal.text;

import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import throng.internal.syntax.Expander;
import throng.internal.syntax.Index;
import throng.internal.syntax.WrittenFormula;
import throng.io.internal.text.Families.Definition;
import throng.model.Expr;
import throng.model.Origin;

/**
 * Names a long sum that is the same in every member of a family, such as the total of all patches. Written out, it
 * would make the model grow with the square of its size.
 */
final class SharedSums {
    /** The terms that one sum may come to in a whole family before it is given a name. */
    private static final int MOST_TERMS_WRITTEN_OUT = 100_000;

    /** A sum in an initial value is a parameter, and any other is a rule. */
    final Map<String, Definition> definitions = new LinkedHashMap<>();

    private final Expander expander;
    private final BiPredicate<WrittenFormula, Origin> hasNoFreeIndex;
    private final Function<String, Optional<Index>> ranges;
    private final IdentityHashMap<WrittenFormula, Expr> names = new IdentityHashMap<>();

    SharedSums(
            Expander expander,
            BiPredicate<WrittenFormula, Origin> hasNoFreeIndex,
            Function<String, Optional<Index>> ranges) {
        this.expander = expander;
        this.hasNoFreeIndex = hasNoFreeIndex;
        this.ranges = ranges;
    }

    /** Looks through a statement that is about to be expanded into so many members. */
    void find(Statement statement, double members) {
        if (members < 2) {
            return;
        }
        if (statement.body() instanceof Statement.Reaction reaction) {
            find(reaction.law(), members, true, statement.origin());
        } else if (statement.body() instanceof Statement.Event event) {
            find(event.trigger(), members, true, statement.origin());
            event.assignments().forEach(each -> find(each.value(), members, true, statement.origin()));
        } else if (statement.body() instanceof Statement.Rate rate) {
            find(rate.formula(), members, true, statement.origin());
        } else if (statement.body() instanceof Statement.Limit limit) {
            find(limit.condition(), members, true, statement.origin());
        } else if (statement.body() instanceof Statement.Value value) {
            find(value.formula(), members, value.isRule(), statement.origin());
        }
    }

    private void find(@Nullable WrittenFormula formula, double uses, boolean isRule, Origin origin) {
        if (formula == null || formula instanceof WrittenFormula.Name || formula instanceof WrittenFormula.Items) {
            return;
        }
        Optional<Index> range = expander.summedIndex(formula).flatMap(ranges);
        double terms = uses * (double) range.map(Index::size).orElse(1L);
        if (range.isPresent() && terms > MOST_TERMS_WRITTEN_OUT && hasNoFreeIndex.test(formula, origin)) {
            share(formula, isRule, origin);
        } else {
            formula.parts().forEach(part -> find(part, terms, isRule, origin));
        }
    }

    private void share(WrittenFormula sum, boolean isRule, Origin origin) {
        Expr expanded = expander.expand(sum, Map.of(), origin);
        // Each member makes draws of its own.
        if (expanded.contains(
                part -> part instanceof Expr.Call call && call.operator().isRandom())) {
            return;
        }
        String name = "sum on line " + origin.line();
        for (int count = 2; definitions.containsKey(name); count++) {
            name = "sum " + count + " on line " + origin.line();
        }
        definitions.put(name, new Definition(expanded, isRule, origin));
        names.put(sum, Expr.symbol(name));
    }

    Optional<Expr> nameOf(WrittenFormula sum) {
        return Optional.ofNullable(names.get(sum));
    }
}
