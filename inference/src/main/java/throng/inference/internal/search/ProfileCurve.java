package throng.inference.internal.search;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import throng.Report;
import throng.inference.internal.problem.Prior;
import throng.internal.tables.FitTables;

/** The greatest likelihood at each of some values of one parameter, out to where it has clearly fallen on both sides. */
public final class ProfileCurve {
    private static final int POINTS_PER_SIDE = 5;
    private static final int MOST_ROUNDS = 8;

    /** The first spacing, as a share of the parameter's width. */
    private static final double SPACING = 0.6;

    /** The curve is followed until it has fallen by this, and must have some points on each side that have not. */
    static final double CLEAR_FALL = 4;

    private static final int LEAST_NEAR_POINTS = 4;

    private final Maximum maximum;
    private final int parameter;
    private final Prior prior;
    private final TreeMap<Double, Climber.Summit> byValue = new TreeMap<>();

    /** Works it out, and tells the maximum if it finds a higher one. */
    public ProfileCurve(Maximum maximum, int parameter) {
        this.maximum = maximum;
        this.parameter = parameter;
        prior = maximum.trials.problem.priors().get(parameter);
        Climber.Summit centre = maximum.best;
        byValue.put(maximum.values()[parameter], centre);
        for (int side : new int[] {-1, 1}) {
            follow(centre, side);
        }
        Climber.Summit top =
                Collections.max(byValue.values(), Comparator.comparingDouble(summit -> summit.logLikelihood));
        double noise = Double.isNaN(top.standardError) ? 0 : 3 * (top.standardError + centre.standardError);
        maximum.best = top.logLikelihood > centre.logLikelihood + noise ? top : centre;
    }

    /** Goes further out while the curve is still high, and closer in if it falls between a few points. */
    private void follow(Climber.Summit centre, int side) {
        double middle = centre.position[parameter];
        double spacing = side * SPACING * maximum.widths[parameter];
        Climber.Summit from = centre;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            maximum.trials.announce("Profiling " + prior.name() + ": " + byValue.size() + " points", 0);
            if (!addPoints(from, spacing)) {
                return;
            }
            double top = byValue.values().stream()
                    .mapToDouble(summit -> summit.logLikelihood)
                    .max()
                    .orElseThrow();
            List<Climber.Summit> outward = byValue.values().stream()
                    .filter(summit -> side * (summit.position[parameter] - middle) > 0)
                    .sorted(Comparator.comparingDouble(summit -> side * summit.position[parameter]))
                    .toList();
            int near = (int) outward.stream()
                    .takeWhile(summit -> summit.logLikelihood > top - CLEAR_FALL)
                    .count();
            if (near == outward.size()) {
                from = outward.get(near - 1);
                spacing *= 1.5;
            } else if (near < LEAST_NEAR_POINTS) {
                from = centre;
                spacing = (outward.get(near).position[parameter] - middle) / (POINTS_PER_SIDE + 1.3);
            } else {
                return;
            }
        }
    }

    /** Returns false if there are no new values to be had: the range has ended, or the parameter is a whole number. */
    private boolean addPoints(Climber.Summit from, double spacing) {
        Map<Double, double[]> starts = new LinkedHashMap<>();
        for (int step = 1; step <= POINTS_PER_SIDE; step++) {
            double[] start = from.position.clone();
            double value = maximum.ranges.value(parameter, start[parameter] + step * spacing);
            start[parameter] += step * spacing;
            if (!byValue.containsKey(value)) {
                starts.putIfAbsent(value, start);
            }
        }
        if (starts.isEmpty()) {
            return false;
        }
        double[] widths = maximum.widths.clone();
        widths[parameter] = 0;
        Iterator<Climber.Summit> summits =
                maximum.climber.climb(List.copyOf(starts.values()), widths).iterator();
        starts.keySet().forEach(value -> byValue.put(value, summits.next()));
        return true;
    }

    public int parameter() {
        return parameter;
    }

    /** Adds its rows to the table {@code profile}. */
    public void report(Report report) {
        byValue.forEach((value, summit) -> report.row(FitTables.PROFILE)
                .add(prior.name())
                .add(value)
                .add(summit.logLikelihood)
                .add(summit.standardError));
    }

    /** Returns the ends of the 95% interval. An end that the profile does not reach within the range is NaN. */
    public double[] interval() {
        boolean logarithmic = byValue.firstKey() > 0 && !prior.isWhole();
        double[] places = byValue.keySet().stream()
                .mapToDouble(value -> logarithmic ? StrictMath.log(value) : value)
                .toArray();
        double[] heights = byValue.values().stream()
                .mapToDouble(summit -> summit.logLikelihood)
                .toArray();
        double[] ends = new ProfileInterval(places, heights).ends(maximum.particles() > 0);
        return logarithmic ? Arrays.stream(ends).map(StrictMath::exp).toArray() : ends;
    }
}
