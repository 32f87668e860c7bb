package throng.internal.setup;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import throng.internal.network.ModelCopies;
import throng.internal.network.Network;
import throng.internal.notes.ReaderNotes;
import throng.model.Expr;
import throng.model.Model;
import throng.model.Operator;
import throng.model.Origin;
import throng.model.Reaction;
import throng.model.Rule;

/**
 * The {@link PathFunction}s that an experiment uses, and the model with room for them. A count of firings becomes a
 * species that its reactions make, so every method follows it. The others become parameters.
 */
public final class PathFunctions {
    /** Who works out the answers. */
    public enum Use {
        /** An incidence is the difference of two samples of a counter. The rest is kept up to date after each change. */
        SIMULATION,
        /** An incidence is a counter of its own, which the solver clears after each sample. The rest is NaN. */
        MASTER_EQUATION,
        /** Likewise, but an integral is a species too, made by a last reaction at the rate of its formula. */
        RATE_EQUATIONS
    }

    private record Key(PathFunction.Kind kind, Expr formula, List<Integer> reactions) {}

    private final Map<Key, PathFunction> byMeaning = new LinkedHashMap<>();
    private final Map<String, PathFunction> byName = new HashMap<>();

    private final Use use;

    PathFunctions(Use use) {
        this.use = use;
    }

    /** Returns what a formula reads for a function, given how to name its argument. */
    Expr add(PathFunction.Kind kind, String argument, Expr formula, List<Integer> reactions) {
        PathFunction function = byMeaning.get(new Key(kind, formula, reactions));
        if (function == null) {
            // An incidence needs a counter, and the time of a peak its height. They share the name of the argument.
            PathFunction.Kind basis = kind == PathFunction.Kind.INCIDENCE && use == Use.SIMULATION
                    ? PathFunction.Kind.FIRED
                    : kind == PathFunction.Kind.PEAK_TIME ? PathFunction.Kind.PEAK : kind;
            String name = kind.spelling() + "(" + argument + ")";
            if (basis != kind) {
                name = Objects.requireNonNull(named(add(basis, argument, formula, reactions)))
                        .nameAs(kind);
            } else if (byName.containsKey(name)) {
                name += " " + byName.size();
            }
            function = new PathFunction(kind, name, formula, reactions);
            byMeaning.put(new Key(kind, formula, reactions), function);
            byName.put(name, function);
        }
        return Expr.symbol(function.name());
    }

    /**
     * Returns these functions, followed by their twins for a second copy of the model.
     *
     * @param twinOf translates a formula, in which it must know the functions that {@code newName} has been told of
     * @param reactions the number in the first copy
     */
    public PathFunctions withTwins(UnaryOperator<Expr> twinOf, BiConsumer<String, Expr> newName, int reactions) {
        PathFunctions both = new PathFunctions(use);
        both.byMeaning.putAll(byMeaning);
        both.byName.putAll(byName);
        for (PathFunction function : byMeaning.values()) {
            List<Integer> fired = function.reactions().stream()
                    .map(index -> reactions + index)
                    .toList();
            String argument = "twin's " + both.byName.size();
            newName.accept(
                    function.name(), both.add(function.kind(), argument, twinOf.apply(function.formula()), fired));
        }
        return both;
    }

    public boolean isEmpty() {
        return byName.isEmpty();
    }

    public List<PathFunction> all() {
        return List.copyOf(byMeaning.values());
    }

    public List<PathFunction> of(PathFunction.Kind kind) {
        return byMeaning.values().stream()
                .filter(function -> function.kind() == kind)
                .toList();
    }

    /** Returns the function that a formula is, or null. */
    public @Nullable PathFunction named(Expr formula) {
        return formula instanceof Expr.Symbol symbol ? byName.get(symbol.name()) : null;
    }

    /** Returns the first function in a formula that is of one of some kinds. */
    public Optional<PathFunction> firstIn(Expr formula, Predicate<PathFunction.Kind> kinds) {
        return isEmpty()
                ? Optional.empty()
                : formula.symbols().stream()
                        .map(byName::get)
                        .filter(function -> function != null && kinds.test(function.kind()))
                        .findFirst();
    }

    /** Returns the network of a model with the species and parameters that the functions need. */
    Network addTo(Model model, boolean blockBelowZero) {
        Model.Builder copy = ModelCopies.withReactions(model, List.of());
        List<Reaction> reactions = new ArrayList<>(model.reactions());
        byMeaning.values().forEach(function -> add(function, copy, reactions));
        reactions.forEach(copy::add);
        Model larger = ReaderNotes.of(model).attachTo(copy.build(), model.notices());
        return Network.of(
                larger,
                blockBelowZero,
                larger.species().size() - model.species().size(),
                larger.parameters().size() - model.parameters().size());
    }

    private void add(PathFunction function, Model.Builder model, List<Reaction> reactions) {
        String name = function.name();
        Reaction.Term one = new Reaction.Term(name, 1);
        PathFunction.Kind kind = function.kind();
        if (kind == PathFunction.Kind.FIRED || (kind == PathFunction.Kind.INCIDENCE && use != Use.SIMULATION)) {
            model.species(name, 0);
            function.reactions().forEach(index -> reactions.set(index, making(one, reactions.get(index))));
        } else if (kind == PathFunction.Kind.INTEGRAL && use == Use.RATE_EQUATIONS) {
            model.species(name, 0);
            reactions.add(new Reaction(name, List.of(), List.of(one), function.formula(), Origin.CODE));
        } else if (use != Use.SIMULATION) {
            model.parameter(name, Double.NaN);
        } else if (kind == PathFunction.Kind.INTEGRAL) {
            Expr elapsed = Expr.call(Operator.SUBTRACT, Expr.time(), Expr.symbol(function.since()));
            Expr latest = Expr.call(Operator.MULTIPLY, Expr.symbol(function.level()), elapsed);
            model.add(new Rule(name, Expr.call(Operator.ADD, Expr.symbol(function.area()), latest), Origin.CODE));
            model.parameter(function.area(), 0).parameter(function.level(), 0).parameter(function.since(), "time");
        } else {
            model.parameter(
                    name,
                    switch (kind) {
                        case PEAK -> "-1 / 0";
                        case TROUGH -> "1 / 0";
                        case PEAK_TIME -> "time";
                        default -> "0";
                    });
        }
    }

    static Reaction making(Reaction.Term product, Reaction reaction) {
        List<Reaction.Term> products =
                Stream.concat(reaction.products().stream(), Stream.of(product)).toList();
        return new Reaction(
                reaction.name(),
                reaction.reactants(),
                products,
                reaction.propensity(),
                reaction.origin(),
                reaction.bursts());
    }
}
