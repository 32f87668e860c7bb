package throng.internal.statistics.importance;

import static throng.internal.syntax.FormulaPrinter.number;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import throng.Points;
import throng.Schema;
import throng.internal.design.Design;
import throng.internal.settings.RunSettings;
import throng.internal.setup.Setup;
import throng.internal.statistics.Overflow;
import throng.internal.syntax.Names;
import throng.internal.tables.PointMeans;
import throng.internal.tables.TableSet;
import throng.internal.tables.Tables;

/**
 * The table {@code importance}. Unlike a statistic, it looks across points: it takes the means of each in turn, and adds
 * its rows when a design is complete. The means wait in an {@link Overflow}. A <i>cell</i> is one variable at one sample.
 */
public final class Importance {
    /** The numbers held at once: 8 MB. */
    private static final int MOST_HELD = 1 << 20;

    /** The share of the variance between points beyond which the replicates' noise deserves a notice. */
    private static final double LARGE_NOISE = 0.1;

    private final Design design;
    private final List<String> names;
    private final double[] times;
    private final Overflow overflow;

    /** The points of a design that are independent of each other. */
    private final int[] independent;

    private final RankCorrelations correlations;
    private final double[] row;

    /** For each cell, the sum over points of the squared standard error. */
    private final double[] noise;

    private final Map<String, String> noisy = new LinkedHashMap<>();
    private final Map<String, String> undefined = new LinkedHashMap<>();
    private @Nullable Transposer means;
    private int nextPoint;

    private record Analysis(double variance, DoubleList prcc, List<SobolIndices> sobol) {}

    /** Returns a new one if the experiment has a design. */
    public static Optional<Importance> of(Setup setup, Overflow overflow) {
        return Design.of(setup.settings()).map(design -> new Importance(setup, design, overflow));
    }

    /** Returns the tables of an experiment's statistics, followed by this one if it has a design. */
    public static List<Schema> addedTo(List<Schema> tables, Setup setup) {
        return setup.settings().uses(RunSettings.VARY)
                ? Stream.concat(tables.stream(), Stream.of(Tables.IMPORTANCE)).toList()
                : tables;
    }

    private Importance(Setup setup, Design design, Overflow overflow) {
        this.design = design;
        this.overflow = overflow;
        names = setup.variableNames();
        times = setup.grid().times();
        row = new double[names.size() * times.length];
        noise = new double[row.length];
        independent = IntStream.range(0, design.size())
                .filter(point -> point % design.pointsPerRow() < 2)
                .toArray();
        Points points = setup.points();
        correlations = new RankCorrelations(design.names().stream()
                .map(points.names()::indexOf)
                .map(name -> Arrays.stream(independent)
                        .mapToDouble(point -> points.value(point, name))
                        .toArray())
                .toArray(double[][]::new));
    }

    /** Returns the point that {@link #add} takes next. */
    public int nextPoint() {
        return nextPoint;
    }

    /** Takes the means of the next point, or null if it failed. */
    public void add(@Nullable PointMeans point, TableSet tables) {
        Transposer all = means == null ? new Transposer(design.size(), row.length, MOST_HELD, overflow) : means;
        Arrays.fill(row, Double.NaN);
        for (int cell = 0; point != null && cell < row.length; cell++) {
            row[cell] = point.mean(cell % names.size(), cell / names.size());
            double error = point.standardError(cell % names.size(), cell / names.size());
            noise[cell] += error * error;
        }
        all.add(row);
        means = ++nextPoint % design.size() == 0 ? null : all;
        if (means == null) {
            report(all, tables);
            Arrays.fill(noise, 0);
            tables.setOverallNotices(notices());
        }
    }

    private void report(Transposer all, TableSet tables) {
        double[] variances = new double[row.length];
        int cell = 0;
        for (int strip = 0; strip < all.strips(); strip++) {
            for (Analysis analysed : Arrays.stream(all.strip(strip))
                    .parallel()
                    .map(this::analyse)
                    .toList()) {
                report(cell, analysed, tables);
                variances[cell++] = analysed.variance;
            }
        }
        for (int variable = 0; variable < names.size(); variable++) {
            review(variable, variances);
        }
    }

    private Analysis analyse(double[] outcomes) {
        int parameters = design.names().size();
        double[] sample =
                Arrays.stream(independent).mapToDouble(point -> outcomes[point]).toArray();
        boolean defined = Arrays.stream(outcomes).allMatch(Double::isFinite);
        boolean varies = defined && Arrays.stream(sample).anyMatch(outcome -> outcome != sample[0]);
        List<SobolIndices> none = Collections.nCopies(parameters, SobolIndices.UNDEFINED);
        if (!varies) {
            return new Analysis(
                    defined ? 0 : Double.NaN, new DoubleArrayList(Collections.nCopies(parameters, Double.NaN)), none);
        }
        return new Analysis(
                StatUtils.variance(sample),
                DoubleList.of(correlations.of(sample)),
                design.isSaltelli() ? List.of(SobolIndices.of(outcomes, parameters)) : none);
    }

    private void report(int cell, Analysis analysed, TableSet tables) {
        for (int parameter = 0; parameter < design.names().size(); parameter++) {
            SobolIndices sobol = analysed.sobol.get(parameter);
            tables.row(Tables.IMPORTANCE, nextPoint - design.size())
                    .add(times[cell / names.size()])
                    .add(names.get(cell % names.size()))
                    .add(design.names().get(parameter))
                    .add(analysed.prcc.getDouble(parameter))
                    .add(sobol.firstOrder())
                    .add(sobol.firstOrderError())
                    .add(sobol.total())
                    .add(sobol.totalError());
        }
    }

    /** Noise is judged over all samples together, since at the first few there is little else. */
    private void review(int variable, double[] variances) {
        double between = 0;
        double within = 0;
        String name = names.get(variable);
        for (int cell = variable; cell < row.length; cell += names.size()) {
            if (Double.isNaN(variances[cell])) {
                undefined.putIfAbsent(name, name + " (from time " + number(times[cell / names.size()]) + ")");
            } else if (variances[cell] > 0) {
                between += variances[cell];
                within += noise[cell] / design.size();
            }
        }
        if (between > 0 && Double.isNaN(within)) {
            noisy.putIfAbsent(name, name + " (an unknown share)");
        } else if (within > LARGE_NOISE * between) {
            noisy.putIfAbsent(name, name + " (" + Math.round(100 * Math.min(1, within / between)) + "%)");
        }
    }

    /** Returns the notices about the designs so far. */
    private List<String> notices() {
        List<String> notices = new ArrayList<>();
        if (!noisy.isEmpty()) {
            notices.add("The replicates' own noise is a large part of the variance between the design's points for "
                    + Names.some(noisy.values()) + ", so the table importance partly describes that noise. Raise -n.");
        }
        if (!undefined.isEmpty()) {
            notices.add(
                    "Some points of the design failed or have no mean, and the rest would be a biased sample, so the"
                            + " importance is null for " + Names.some(undefined.values())
                            + ". Mend those points, or narrow --vary.");
        }
        if (independent.length <= design.names().size() + 1) {
            notices.add("The design has too few points for partial rank correlations. Raise the N of --design.");
        }
        return notices;
    }
}
