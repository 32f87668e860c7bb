package throng.theory.internal.common;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import throng.internal.setup.PathFunction;
import throng.internal.setup.Setup;
import throng.internal.syntax.Names;
import throng.model.Expr;

/** What a method of theory can say of the variables that use {@link PathFunction}s. Immutable. */
public final class PathCoverage {
    private final Setup setup;
    private final BitSet withoutMean = new BitSet();
    private final BitSet withoutSpread = new BitSet();

    PathCoverage(Setup setup) {
        this.setup = setup;
        for (int i = 0; i < setup.variables().size() && !setup.path().isEmpty(); i++) {
            Expr formula = setup.variables().get(i).formula();
            boolean hasExtreme = setup.path()
                    .firstIn(formula, kind -> !kind.countsFirings() && kind != PathFunction.Kind.INTEGRAL)
                    .isPresent();
            boolean hasBareMean = usesBareMean(formula);
            withoutMean.set(i, hasExtreme || (hasBareMean && (setup.given().isPresent() || !isAffine(formula))));
            withoutSpread.set(i, hasExtreme || hasBareMean);
        }
    }

    /** An integral that is no species is known only by its mean. */
    private boolean usesBareMean(Expr formula) {
        return formula.contains(part -> {
            PathFunction function = setup.path().named(part);
            return function != null
                    && function.kind() == PathFunction.Kind.INTEGRAL
                    && setup.network().isPathValue(setup.network().slot(function.name()));
        });
    }

    /** Returns whether the mean of a formula follows from the means of its integrals. */
    private boolean isAffine(Expr formula) {
        if (!(formula instanceof Expr.Call call) || !usesBareMean(call)) {
            return true;
        }
        List<Expr> parts = call.arguments();
        boolean linear = switch (call.operator()) {
            case ADD, SUBTRACT, NEGATE -> true;
            case MULTIPLY ->
                parts.stream().filter(setup.network()::dependsOnCounts).count() == 1;
            case DIVIDE -> !setup.network().dependsOnCounts(parts.get(1));
            default -> false;
        };
        return linear && parts.stream().allMatch(this::isAffine);
    }

    public boolean hasMean(int variable) {
        return !withoutMean.get(variable);
    }

    boolean hasSpread(int variable) {
        return !withoutSpread.get(variable);
    }

    /** Returns the slots of the counters that start again from 0 after each sample. */
    public int[] incidenceSlots() {
        return setup.path().of(PathFunction.Kind.INCIDENCE).stream()
                .mapToInt(function -> setup.network().slot(function.name()))
                .toArray();
    }

    public List<String> notices() {
        List<String> notices = new ArrayList<>();
        List<String> unknown =
                withoutMean.stream().mapToObj(setup.variableNames()::get).toList();
        List<String> meansOnly = withoutSpread.stream()
                .filter(this::hasMean)
                .mapToObj(setup.variableNames()::get)
                .toList();
        if (!unknown.isEmpty()) {
            notices.add(
                    "Theory gives no peak, trough or peak_time, and the master equation only the plain mean of an integral, so these are null: "
                            + Names.some(unknown) + ". 'throng run' gives them.");
        }
        if (!meansOnly.isEmpty()) {
            notices.add("The master equation gives the mean of an integral, but not its variance or distribution: "
                    + Names.some(meansOnly) + ". --method lna gives both.");
        }
        return notices;
    }
}
