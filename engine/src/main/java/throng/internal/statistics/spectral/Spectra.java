package throng.internal.statistics.spectral;

import static throng.internal.syntax.FormulaPrinter.number;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import throng.InputException;
import throng.Report;
import throng.SamplePath;
import throng.Schema;
import throng.internal.settings.Setting;
import throng.internal.settings.Topic;
import throng.internal.setup.Grid;
import throng.internal.setup.Setup;
import throng.internal.signal.Segments;
import throng.internal.statistics.BuiltIn;
import throng.internal.statistics.MemoryEstimate;
import throng.internal.statistics.StatisticKind;
import throng.internal.statistics.window.GroupRows;
import throng.internal.statistics.window.Groups;
import throng.internal.statistics.window.Jackknife;
import throng.internal.sums.ExactSums;
import throng.internal.sums.StateReader;
import throng.internal.sums.StateWriter;
import throng.internal.tables.Tables;

/**
 * The tables {@code spectrum}, {@code cross_spectrum} and {@code peaks}, by Welch's method (1967,
 * doi:10.1109/TAU.1967.1161901) about the pooled mean.
 */
public final class Spectra implements BuiltIn<Spectra.Sums> {
    public static final Setting<Boolean> SPECTRUM = Setting.toggle(
                    "spectrum", Topic.WINDOW, "Power and cross spectra, and their peaks.")
            .needingEvenTimes();
    public static final Setting<Double> SEGMENT = Setting.number(
                    "segment", Topic.WINDOW, "LENGTH", "The time in one segment of a spectrum. Default: the window.")
            .needing(SPECTRUM);
    public static final Setting<String> TAPER =
            Setting.choice("taper", Topic.WINDOW, "hann|none", "Default: hann.").needing(SPECTRUM);
    public static final StatisticKind KIND = StatisticKind.askedBy(Spectra::new, SPECTRUM, SEGMENT, TAPER);

    private static final int SHORTEST_SEGMENT = 4;

    /** The arrays that an exact sum of reals usually comes to. */
    private static final int LEVELS = 3;

    private final List<String> names;
    private final int variables;
    private final Segments segments;
    private final int from;
    private final double filledGroups;
    private final SharedFft fft;
    private double[] taper = {};

    public Spectra(Setup setup) {
        names = setup.variableNames();
        variables = names.size();
        segments = segments(setup);
        from = setup.grid().windowStart();
        filledGroups = Groups.filledBy(setup.replicates());
        fft = new SharedFft(segments.length());
    }

    /** Returns the spectrum's segments and frequencies. */
    public static Segments segments(Setup setup) {
        Grid grid = setup.grid();
        Double asked = setup.settings().find(SEGMENT).orElse(null);
        int steps = grid.windowSamples() - 1;
        int length = asked == null ? steps : grid.stepsWithinWindow("--segment", asked);
        if (length < SHORTEST_SEGMENT) {
            throw new InputException("--spectrum needs segments of at least " + SHORTEST_SEGMENT + " steps of --every "
                    + number(grid.step()) + ", and these have " + length + ". Lower --every, or "
                    + (asked == null ? "lengthen the window from --burn-in to --until." : "raise --segment."));
        }
        return new Segments(
                steps, length, grid.step(), setup.settings().get(TAPER).equals("hann"));
    }

    @Override
    public List<Schema> tables() {
        return List.of(Tables.SPECTRUM, Tables.CROSS_SPECTRUM, Tables.PEAKS);
    }

    @Override
    public MemoryEstimate memory() {
        double powers = (double) variables * segments.bins();
        double crosses = powers * (variables - 1);
        double workspace = 2 * crosses + 6 * powers + 6.0 * segments.length();
        double sums = LEVELS * (crosses + powers + filledGroups * (powers + 2.0 * variables * (variables + 3)));
        return new MemoryEstimate(
                "--spectrum of " + variables + " variables at " + segments.bins() + " frequencies",
                Double.BYTES * (workspace + sums),
                MemoryEstimate.ofRows(Tables.SPECTRUM, powers)
                        + MemoryEstimate.ofRows(Tables.CROSS_SPECTRUM, crosses / 2),
                "Set a shorter --segment, raise --every, or name fewer variables with --record");
    }

    @Override
    public Sums newAccumulator() {
        return new Sums();
    }

    private synchronized double[] taper() {
        if (taper.length == 0) {
            taper = segments.taper();
        }
        return taper;
    }

    private final class Group implements Groups.Sums<Group> {
        final ExactSums power = new ExactSums(variables * segments.bins());
        final LowBins low = new LowBins(variables);

        @Override
        public void add(Group other) {
            power.add(other.power);
            low.add(other.low);
        }

        @Override
        public void write(StateWriter out) throws IOException {
            power.save(out);
            low.write(out);
        }

        @Override
        public void read(StateReader in) throws IOException {
            power.load(in);
            low.read(in);
        }

        double[] powerAbout(double[] means, double replicates) {
            double[] row = power.values();
            for (int variable = 0; variable < variables; variable++) {
                for (int bin = 0; bin < LowBins.count(segments); bin++) {
                    row[variable * segments.bins() + bin] +=
                            low.real(variable, variable, bin, means, replicates, segments);
                }
            }
            return row;
        }
    }

    /**
     * Saved as the {@link Groups}, each with its power and {@link LowBins}; then the squares of the power and the cross
     * periodograms. Rows are laid out as in {@link Periodograms}.
     */
    final class Sums implements BuiltIn.State<Sums> {
        private final Groups<Group> groups = new Groups<>(Group::new);
        private final ExactSums squares = new ExactSums(variables * segments.bins());
        private final ExactSums cross = new ExactSums(variables * (variables - 1) * segments.bins());
        private @Nullable Periodograms workspace;
        private double[] squared = {};
        private double[][] scratch = {};

        @Override
        public void accept(SamplePath path) {
            if (workspace == null) {
                workspace = new Periodograms(variables, segments, from, fft.get(), taper());
                squared = new double[workspace.power.length];
                scratch = new double[3][LowBins.productCells(variables)];
            }
            workspace.measure(path);
            square(workspace.power, squared);
            squares.drain(squared);
            cross.drain(workspace.cross);
            Group group = groups.join(path.replicate());
            group.power.drain(workspace.power);
            group.low.drain(workspace.low, scratch);
        }

        @Override
        public void merge(Sums twin) {
            groups.merge(twin.groups);
            squares.add(twin.squares);
            cross.add(twin.cross);
        }

        @Override
        public void write(StateWriter out) throws IOException {
            groups.write(out);
            squares.save(out);
            cross.save(out);
        }

        @Override
        public void read(StateReader in) throws IOException {
            groups.read(in);
            squares.load(in);
            cross.load(in);
        }

        @Override
        public void report(Report report) {
            Jackknife jackknife = groups.jackknife();
            LowBins low = new LowBins(variables);
            groups.filled().forEach(group -> low.add(group.low));
            double[] means = IntStream.range(0, variables)
                    .mapToDouble(variable -> low.pooledMean(variable, jackknife.replicates()))
                    .toArray();
            List<double[]> rows = new ArrayList<>();
            for (Group group : groups.filled()) {
                rows.add(group.powerAbout(means, jackknife.replicatesIn(rows.size())));
            }
            GroupRows power = new GroupRows(rows, variables * segments.bins());
            double[] squareSums = squares.values();
            List<PowerSpectrum> spectra = new ArrayList<>();
            for (int variable = 0; variable < variables; variable++) {
                spectra.add(new PowerSpectrum(segments, jackknife, power, squareSums, variable * segments.bins()));
                spectra.get(variable).report(names.get(variable), report);
            }
            reportCross(report, spectra, low, means, jackknife.replicates());
        }

        private void reportCross(Report report, List<PowerSpectrum> spectra, LowBins low, double[] means, double n) {
            double[] sums = cross.values();
            int bins = segments.bins();
            double scale = segments.powerScale() / (segments.count() * n);
            for (int a = 0, cell = 0; a < variables; a++) {
                for (int b = a + 1; b < variables; b++, cell += 2 * bins) {
                    for (int bin = 0; bin < LowBins.count(segments); bin++) {
                        sums[cell + bin] += low.real(a, b, bin, means, n, segments);
                    }
                    sums[cell + bins + 1] += low.imaginary(a, b, means, n, segments);
                    for (int bin = 0; bin < bins; bin++) {
                        double real = scale * sums[cell + bin];
                        double imaginary = scale * sums[cell + bins + bin];
                        double powers = spectra.get(a).at(bin) * spectra.get(b).at(bin);
                        report.row(Tables.CROSS_SPECTRUM)
                                .add(names.get(a))
                                .add(names.get(b))
                                .add(segments.omega(bin))
                                .add(real)
                                .add(imaginary)
                                .add(
                                        powers > 0
                                                ? Math.min(1, (real * real + imaginary * imaginary) / powers)
                                                : Double.NaN);
                    }
                }
            }
        }
    }

    private static void square(double[] values, double[] squares) {
        for (int i = 0; i < values.length; i++) {
            squares[i] = values[i] * values[i];
        }
    }
}
