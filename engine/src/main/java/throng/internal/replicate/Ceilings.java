package throng.internal.replicate;

import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import throng.Points;
import throng.internal.network.Network;
import throng.internal.notes.Series;
import throng.internal.setup.InitialValues;
import throng.model.Expr;
import throng.model.Operator;

/**
 * Proves that a coefficient which follows a series or a sweep is finite and not negative, so that a generated step need
 * not test it at every firing.
 *
 * <p>This is interval arithmetic over the four basic operations. Rounding keeps order, so the ends hold in floating point
 * too, with -0 below +0. Any other operation, random value or target of an event leaves the range unknown.
 */
public final class Ceilings {
    private static final Range UNKNOWN = new Range(Double.NaN, Double.NaN);

    /** A chain of rules can be as long as the file. */
    private static final int DEEPEST = 100;

    private record Range(double low, double high) {
        static Range of(DoubleStream values) {
            DoubleSummaryStatistics all = values.summaryStatistics();
            return Double.isFinite(all.getMin()) && Double.isFinite(all.getMax())
                    ? new Range(all.getMin(), all.getMax())
                    : UNKNOWN;
        }

        Range apply(Operator operator, Range other) {
            return switch (operator) {
                case ADD -> of(DoubleStream.of(low + other.low, high + other.high));
                case SUBTRACT -> of(DoubleStream.of(low - other.high, high - other.low));
                case MULTIPLY ->
                    of(DoubleStream.of(low * other.low, low * other.high, high * other.low, high * other.high));
                case DIVIDE ->
                    other.low > 0
                            ? of(DoubleStream.of(
                                    low / other.low, low / other.high, high / other.low, high / other.high))
                            : UNKNOWN;
                default -> UNKNOWN;
            };
        }
    }

    private final CompiledExperiment experiment;
    private final Network network;
    private final InitialValues initialValues;
    private final ToDoubleFunction<Expr> fixedValue;
    private final Map<String, Range> ranges = new HashMap<>();

    /** Takes a way to evaluate the formulas that do not vary. */
    public Ceilings(CompiledExperiment experiment, ToDoubleFunction<Expr> fixedValue) {
        this.experiment = experiment;
        this.fixedValue = fixedValue;
        network = experiment.network();
        initialValues = experiment.setup().initialValues();
        for (Series series : experiment.setup().series()) {
            List<String> names = series.parameters();
            for (int i = 0; i < names.size(); i++) {
                ranges.put(names.get(i), Range.of(series.values(i)));
            }
        }
        // The free parameters of a population can be given any value later.
        boolean openEnded = experiment.lastTime() == Double.POSITIVE_INFINITY;
        Points points = experiment.setup().points();
        for (int name = 0; name < points.names().size(); name++) {
            ranges.put(network.id(points.names().get(name)), openEnded ? UNKNOWN : swept(points, name));
        }
        network.continuousSlots().forEach(slot -> ranges.put(network.name(slot), UNKNOWN));
        initialValues.randomNames().forEach(name -> ranges.put(name, UNKNOWN));
        experiment.events().forEach(event -> event.targets().forEach(slot -> ranges.put(network.name(slot), UNKNOWN)));
    }

    private static Range swept(Points points, int name) {
        return Range.of(IntStream.range(0, points.size()).mapToDouble(point -> points.value(point, name)));
    }

    /** Returns the most that a formula can be, or NaN unless it is surely finite and at least +0. */
    public double of(Expr coefficient) {
        Range range = range(coefficient, 0);
        return Double.compare(range.low(), 0.0) >= 0 ? range.high() : Double.NaN;
    }

    private Range range(Expr expr, int depth) {
        if (depth > DEEPEST || network.dependsOnTime(expr) || network.dependsOnCounts(expr)) {
            return UNKNOWN;
        }
        if (!experiment.varies(expr)) {
            return Range.of(DoubleStream.of(fixedValue.applyAsDouble(expr)));
        }
        if (expr instanceof Expr.Call call) {
            List<Expr> arguments = call.arguments();
            Range range = arguments.size() == 1 ? UNKNOWN : range(arguments.get(0), depth + 1);
            for (Expr next : arguments.subList(1, arguments.size())) {
                range = range.apply(call.operator(), range(next, depth + 1));
            }
            return range;
        }
        String name = ((Expr.Symbol) expr).name();
        Range range = ranges.get(name);
        if (range == null) {
            range = derived(network.slot(name), depth + 1);
            ranges.put(name, range);
        }
        return range;
    }

    /** Returns the range of a rule, or of a parameter that is worked out from swept ones. */
    private Range derived(int slot, int depth) {
        if (network.isRule(slot)) {
            return range(network.rule(slot), depth);
        }
        boolean parameter = slot < network.timeSlot() && !network.isPathValue(slot);
        return parameter ? range(initialValues.definition(slot), depth) : UNKNOWN;
    }
}
