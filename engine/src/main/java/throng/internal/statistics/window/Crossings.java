package throng.internal.statistics.window;

import static throng.internal.syntax.FormulaPrinter.number;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import throng.InputException;
import throng.Report;
import throng.SamplePath;
import throng.Schema;
import throng.internal.settings.Setting;
import throng.internal.settings.Topic;
import throng.internal.setup.Grid;
import throng.internal.setup.Setup;
import throng.internal.signal.CentredSums;
import throng.internal.signal.LevelCrossings;
import throng.internal.statistics.BuiltIn;
import throng.internal.statistics.MemoryEstimate;
import throng.internal.statistics.StatisticKind;
import throng.internal.statistics.samples.Histogram;
import throng.internal.sums.ExactSums;
import throng.internal.sums.LinearMoments;
import throng.internal.sums.StateReader;
import throng.internal.sums.StateWriter;
import throng.internal.tables.Tables;

/** The tables {@code crossings} and {@code crossing_intervals}: the times between crossings of a level, pooled. */
public final class Crossings implements BuiltIn<Crossings.Intervals> {
    public static final Setting<Boolean> CROSSINGS = Setting.toggle(
                    "crossings", Topic.WINDOW, "Intervals between crossings of a level.")
            .needingEvenTimes();
    public static final Setting<Map<String, Double>> LEVELS = Setting.namedNumbers(
                    "crossing_level", Topic.WINDOW, "Default: each replicate's own mean.")
            .asIn("I=50")
            .needing(CROSSINGS);
    public static final Setting<Double> BAND = Setting.number(
                    "crossing_band",
                    Topic.WINDOW,
                    "WIDTH",
                    "Count a crossing once the path is half this far past the level.")
            .byDefault(0.0)
            .needing(CROSSINGS);
    public static final StatisticKind KIND = StatisticKind.askedBy(Crossings::new, CROSSINGS, LEVELS, BAND);

    private static final int MOST_BINS = 1024;

    /** Each variable's cells: the number of intervals, their sum and the sum of their squares, in steps. */
    private static final int POWERS = 3;

    private final List<String> names;
    private final Grid grid;
    private final double[] levels;
    private final double band;

    public Crossings(Setup setup) {
        names = setup.variableNames();
        grid = setup.grid();
        levels = levels(setup);
        band = band(setup);
    }

    /** Returns each variable's crossing level, with NaN for the replicate's own mean. */
    public static double[] levels(Setup setup) {
        double[] levels = new double[setup.variables().size()];
        Arrays.fill(levels, Double.NaN);
        setup.settings().get(LEVELS).forEach((name, level) -> {
            if (!Double.isFinite(level)) {
                throw new InputException("--crossing-level " + name + " must be a finite number.");
            }
            levels[setup.variable("--crossing-level", name)] = level;
        });
        return levels;
    }

    /** Returns the width of the band about each level. */
    public static double band(Setup setup) {
        double width = setup.settings().get(BAND);
        if (!(width >= 0 && Double.isFinite(width))) {
            throw new InputException("--crossing-band must be a width of at least 0, not " + number(width) + ".");
        }
        return width;
    }

    @Override
    public List<Schema> tables() {
        return List.of(Tables.CROSSINGS, Tables.CROSSING_INTERVALS);
    }

    @Override
    public MemoryEstimate memory() {
        return new MemoryEstimate(
                "--crossings",
                12.0 * MOST_BINS * names.size() + 20.0 * grid.windowSamples(),
                MemoryEstimate.ofRows(Tables.CROSSING_INTERVALS, (double) MOST_BINS * names.size()),
                "Raise --every, or name fewer variables with --record");
    }

    @Override
    public Intervals newAccumulator() {
        return new Intervals();
    }

    private final class Powers implements Groups.Sums<Powers> {
        final ExactSums sums = new ExactSums(POWERS * names.size());

        @Override
        public void add(Powers other) {
            sums.add(other.sums);
        }

        @Override
        public void write(StateWriter out) throws IOException {
            sums.save(out);
        }

        @Override
        public void read(StateReader in) throws IOException {
            sums.load(in);
        }
    }

    /**
     * Saved as the groups' power sums and then, for each variable, the moments of each replicate's number and sum of
     * intervals, and the histogram.
     */
    final class Intervals implements BuiltIn.State<Intervals> {
        private final Groups<Powers> groups = new Groups<>(Powers::new);
        private final LinearMoments[] moments = new LinearMoments[names.size()];
        private final Histogram[] histograms = new Histogram[names.size()];
        private final double[] powers = new double[POWERS * names.size()];
        private final double[] numberAndSum = new double[2];
        private @Nullable LevelCrossings finder;

        Intervals() {
            // Interpolation does not resolve much less than a step.
            double finest = Math.scalb(0.25, Math.getExponent(grid.step()));
            Arrays.setAll(moments, variable -> new LinearMoments(2));
            Arrays.setAll(histograms, variable -> new Histogram(finest, MOST_BINS));
        }

        @Override
        public void accept(SamplePath path) {
            if (finder == null) {
                finder = new LevelCrossings(grid.windowSamples(), band);
            }
            for (int variable = 0; variable < moments.length; variable++) {
                measure(finder, variable, path.values(variable));
                System.arraycopy(powers, POWERS * variable, numberAndSum, 0, numberAndSum.length);
                moments[variable].add(numberAndSum);
            }
            groups.join(path.replicate()).sums.drain(powers);
        }

        private void measure(LevelCrossings crossings, int variable, double[] values) {
            int from = grid.windowStart();
            CentredSums window = CentredSums.of(values, from, grid.windowEnd());
            if (Double.isNaN(window.origin())) {
                Arrays.fill(powers, POWERS * variable, POWERS * (variable + 1), Double.NaN);
                histograms[variable].add(Double.NaN);
                return;
            }
            int count = Double.isNaN(levels[variable])
                    ? crossings.find(values, from, window.origin(), window.meanOffset())
                    : crossings.find(values, from, levels[variable], 0);
            double sum = 0;
            double squares = 0;
            for (int i = 1; i < count; i++) {
                double steps = crossings.time(i) - crossings.time(i - 1);
                sum += steps;
                squares += steps * steps;
                histograms[variable].add(steps * grid.step());
            }
            powers[POWERS * variable] = Math.max(0, count - 1);
            powers[POWERS * variable + 1] = sum;
            powers[POWERS * variable + 2] = squares;
        }

        @Override
        public void merge(Intervals twin) {
            groups.merge(twin.groups);
            for (int variable = 0; variable < moments.length; variable++) {
                moments[variable].merge(twin.moments[variable]);
                histograms[variable].add(twin.histograms[variable]);
            }
        }

        @Override
        public void write(StateWriter out) throws IOException {
            groups.write(out);
            for (int variable = 0; variable < moments.length; variable++) {
                moments[variable].save(out);
                histograms[variable].write(out);
            }
        }

        @Override
        public void read(StateReader in) throws IOException {
            groups.read(in);
            for (int variable = 0; variable < moments.length; variable++) {
                moments[variable].load(in);
                histograms[variable].read(in);
            }
        }

        @Override
        public void report(Report report) {
            GroupRows rows = new GroupRows(
                    groups.filled().stream().map(group -> group.sums.values()).toList(), powers.length);
            Jackknife jackknife = groups.jackknife();
            for (int variable = 0; variable < moments.length; variable++) {
                String name = names.get(variable);
                int cell = POWERS * variable;
                double count = rows.total(cell);
                double mean = rows.total(cell + 1) / count;
                double cv = variation(count, rows.total(cell + 1), rows.total(cell + 2));
                // The mean is a ratio of two sums over replicates; this is its error to first order.
                double meanError = moments[variable].standardError(-mean, 1) * jackknife.replicates() / count;
                report.row(Tables.CROSSINGS)
                        .add(name)
                        .add(Double.isNaN(count) ? 0 : count)
                        .add(mean * grid.step())
                        .add(count < 2 ? Double.NaN : meanError * grid.step())
                        .add(cv)
                        .add(jackknife.standardError(
                                cv,
                                group -> variation(
                                        rows.without(group, cell),
                                        rows.without(group, cell + 1),
                                        rows.without(group, cell + 2))));
                histograms[variable].report(
                        () -> report.row(Tables.CROSSING_INTERVALS).add(name));
            }
        }
    }

    private static double variation(double count, double sum, double squares) {
        double mean = sum / count;
        return count < 2 ? Double.NaN : Math.sqrt(Math.max(0, squares - sum * mean) / (count - 1)) / mean;
    }
}
