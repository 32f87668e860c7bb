package throng.internal.statistics;

import static throng.internal.syntax.FormulaPrinter.number;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import throng.InputException;
import throng.internal.setup.Grid;
import throng.internal.setup.Settings;
import throng.internal.setup.Setup;
import throng.internal.signal.Segments;

/** Checks and interprets the settings of the statistics. Simulation and theory share it, and so share their grids. */
public final class Requests {
    private static final int SHORTEST_SEGMENT = 4;

    private Requests() {}

    /** Throws an {@link InputException} if a statistic's settings are unusable. */
    public static void check(Setup setup) {
        Settings settings = setup.settings();
        if (settings.usesWindow() && setup.grid().windowSamples() < 2) {
            throw new InputException("The window from --burn-in " + number(settings.burnIn) + " to --until "
                    + number(settings.until) + " holds fewer than 2 evenly spaced samples. Lower --burn-in or"
                    + " --every.");
        }
        if (!List.of("hann", "none").contains(settings.taper)) {
            throw new InputException("--taper must be hann or none, not '" + settings.taper + "'.");
        }
        needs("--segment", settings.segment != null, "--spectrum", settings.spectrum);
        needs("--taper", !settings.taper.equals("hann"), "--spectrum", settings.spectrum);
        needs("--crossing-level", !settings.crossingLevels.isEmpty(), "--crossings", settings.crossings);
        needs("--crossing-band", settings.crossingBand != 0, "--crossings", settings.crossings);
        if (!(settings.crossingBand >= 0 && Double.isFinite(settings.crossingBand))) {
            throw new InputException(
                    "--crossing-band must be a width of at least 0, not " + number(settings.crossingBand) + ".");
        }
        if (settings.spectrum) {
            segments(setup);
        }
        if (settings.correlation != null) {
            lastLag(setup);
        }
        crossingLevels(setup);
        circulationPairs(setup);
        quantiles(setup);
    }

    private static void needs(String flag, boolean given, String needed, boolean present) {
        if (given && !present) {
            throw new InputException(flag + " has no effect without " + needed + ". Add that, or remove " + flag + ".");
        }
    }

    /** Returns the spectrum's segments and frequencies. */
    public static Segments segments(Setup setup) {
        Grid grid = setup.grid();
        Double asked = setup.settings().segment;
        int steps = grid.windowSamples() - 1;
        int length = asked == null ? steps : stepsWithinWindow(grid, "--segment", asked);
        if (length < SHORTEST_SEGMENT) {
            throw new InputException("--spectrum needs segments of at least " + SHORTEST_SEGMENT + " steps of --every "
                    + number(grid.step()) + ", and these have " + length + ". Lower --every, or "
                    + (asked == null ? "lengthen the window from --burn-in to --until." : "raise --segment."));
        }
        return new Segments(steps, length, grid.step(), setup.settings().taper.equals("hann"));
    }

    /** Returns the longest lag of {@code --correlation}, in steps. The lags are {@code grid.multiple(0…lastLag)}. */
    public static int lastLag(Setup setup) {
        double asked = Objects.requireNonNull(setup.settings().correlation);
        int steps = stepsWithinWindow(setup.grid(), "--correlation", asked);
        if (steps == 0 && asked > 0) {
            throw new InputException("--correlation " + number(asked) + " is shorter than one step of --every "
                    + number(setup.grid().step()) + ". The lag is a time: raise it, or lower --every.");
        }
        return steps;
    }

    private static int stepsWithinWindow(Grid grid, String flag, double time) {
        if (!(time >= 0)) {
            throw new InputException(flag + " must be a length of time, not " + number(time) + ".");
        }
        int steps = grid.windowSamples() - 1;
        if (grid.stepsIn(time) > steps) {
            throw new InputException(flag + " " + number(time) + " is longer than the window from --burn-in to"
                    + " --until, which lasts " + number(grid.multiple(steps)) + ". Lower " + flag
                    + ", or raise --until.");
        }
        return grid.stepsIn(time);
    }

    /** Returns each variable's crossing level, with NaN for the replicate's own mean. */
    public static double[] crossingLevels(Setup setup) {
        double[] levels = new double[setup.variables().size()];
        Arrays.fill(levels, Double.NaN);
        setup.settings().crossingLevels.forEach((name, level) -> {
            if (!Double.isFinite(level)) {
                throw new InputException("--crossing-level " + name + " must be a finite number.");
            }
            levels[setup.variable("--crossing-level", name)] = level;
        });
        return levels;
    }

    /** Two variables, by position. */
    public record Pair(int a, int b) {}

    /** Returns the planes of {@code --circulation}, each once, in the order asked for. */
    public static List<Pair> circulationPairs(Setup setup) {
        return setup.settings().circulation.stream()
                .map(names -> {
                    if (names.size() != 2 || names.get(0).equals(names.get(1))) {
                        throw new InputException("--circulation needs two different variables, as in --circulation"
                                + " S,I, not '" + String.join(",", names) + "'.");
                    }
                    return new Pair(
                            setup.variable("--circulation", names.get(0)),
                            setup.variable("--circulation", names.get(1)));
                })
                .distinct()
                .toList();
    }

    /** Returns the levels of {@code --quantiles}, rising, each once. */
    public static double[] quantiles(Setup setup) {
        for (double level : setup.settings().quantiles) {
            if (!(level >= 0 && level <= 1)) {
                throw new InputException("--quantiles must lie from 0 to 1, as in --quantiles 0.05,0.5,0.95, not "
                        + number(level) + ".");
            }
        }
        return setup.settings().quantiles.stream()
                .mapToDouble(level -> level + 0.0)
                .sorted()
                .distinct()
                .toArray();
    }

    /** Returns whether the histogram also has rows pooled over the window, which come last and have a null time. */
    public static boolean poolsHistogram(Setup setup) {
        Settings settings = setup.settings();
        return settings.histogram && (settings.usesWindow() || settings.burnIn > 0);
    }
}
