package throng.internal.replicate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import throng.internal.network.Network;
import throng.internal.setup.PathFunction;
import throng.internal.setup.PathFunctions;
import throng.model.Expr;

/**
 * A formula that is followed through every change, with the slots of its peak, trough and integral. Each is -1 if it is
 * not asked for. The integral up to the time in {@code since} is in {@code area}, and the formula has been at
 * {@code level} from then on.
 */
public record Tracked(Expr formula, int peak, int peakTime, int trough, int area, int level, int since) {
    static List<Tracked> all(PathFunctions path, Network network) {
        Map<Expr, List<PathFunction>> byFormula = new LinkedHashMap<>();
        for (PathFunction function : path.all()) {
            if (!function.kind().countsFirings()) {
                byFormula
                        .computeIfAbsent(function.formula(), formula -> new ArrayList<>())
                        .add(function);
            }
        }
        return byFormula.values().stream()
                .map(same -> new Tracked(
                        same.get(0).formula(),
                        slot(same, PathFunction.Kind.PEAK, PathFunction::name, network),
                        slot(same, PathFunction.Kind.PEAK_TIME, PathFunction::name, network),
                        slot(same, PathFunction.Kind.TROUGH, PathFunction::name, network),
                        slot(same, PathFunction.Kind.INTEGRAL, PathFunction::area, network),
                        slot(same, PathFunction.Kind.INTEGRAL, PathFunction::level, network),
                        slot(same, PathFunction.Kind.INTEGRAL, PathFunction::since, network)))
                .toList();
    }

    private static int slot(
            List<PathFunction> functions,
            PathFunction.Kind kind,
            Function<PathFunction, String> name,
            Network network) {
        return functions.stream()
                .filter(function -> function.kind() == kind)
                .map(name)
                .mapToInt(network::slot)
                .findFirst()
                .orElse(-1);
    }

    /** Takes the value that the formula has from this time on. Once it has been NaN, so is all that follows from it. */
    void update(double value, double time, double[] values) {
        if (peak >= 0) {
            double highest = Math.max(values[peak], value);
            if (peakTime >= 0 && !(highest <= values[peak])) {
                values[peakTime] = Double.isNaN(highest) ? highest : time;
            }
            values[peak] = highest;
        }
        if (trough >= 0) {
            values[trough] = Math.min(values[trough], value);
        }
        if (area >= 0) {
            values[area] += values[level] * (time - values[since]);
            values[level] = value;
            values[since] = time;
        }
    }
}
