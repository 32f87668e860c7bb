package throng.internal.statistics.spectral;

import static throng.internal.syntax.FormulaPrinter.number;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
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
import throng.internal.signal.RealFft;
import throng.internal.statistics.BuiltIn;
import throng.internal.statistics.MemoryEstimate;
import throng.internal.statistics.StatisticKind;
import throng.internal.statistics.window.GroupRows;
import throng.internal.statistics.window.Groups;
import throng.internal.statistics.window.Jackknife;
import throng.internal.sums.Expansion;
import throng.internal.sums.StateReader;
import throng.internal.sums.StateWriter;
import throng.internal.tables.Tables;

/**
 * The table {@code correlation}: the mean of (a(t + lag) − μ_a)(b(t) − μ_b) over all replicates and all t that the
 * window allows, where μ is the pooled mean. Errors are a jackknife, which includes that of μ.
 */
public final class Correlations implements BuiltIn<Correlations.Sums> {
    public static final Setting<Double> CORRELATION = Setting.number(
                    "correlation", Topic.WINDOW, "MAXLAG", "Lagged covariances of all ordered pairs.")
            .needingEvenTimes();
    public static final StatisticKind KIND = StatisticKind.askedBy(Correlations::new, CORRELATION);

    private final List<String> names;
    private final Grid grid;
    private final LagLayout layout;
    private final int paddedLength;
    private final double filledGroups;
    private final SharedFft fft;

    public Correlations(Setup setup) {
        names = setup.variableNames();
        grid = setup.grid();
        layout = new LagLayout(names.size(), grid.windowSamples(), lastLag(setup));
        paddedLength = RealFft.powerOfTwoFrom(layout.samples() + layout.lastLag());
        filledGroups = Groups.filledBy(setup.replicates());
        fft = new SharedFft(paddedLength);
    }

    /** Returns the longest lag of {@code --correlation}, in steps. The lags are {@code grid.multiple(0…lastLag)}. */
    public static int lastLag(Setup setup) {
        double asked = setup.settings().get(CORRELATION);
        int steps = setup.grid().stepsWithinWindow("--correlation", asked);
        if (steps == 0 && asked > 0) {
            throw new InputException("--correlation " + number(asked) + " is shorter than one step of --every "
                    + number(setup.grid().step()) + ". The lag is a time: raise it, or lower --every.");
        }
        return steps;
    }

    @Override
    public List<Schema> tables() {
        return List.of(Tables.CORRELATION);
    }

    @Override
    public MemoryEstimate memory() {
        double variables = names.size();
        double cells = variables * variables * (layout.lastLag() + 1);
        double transforms = (variables + 1) * variables * (paddedLength / 2.0 + 1);
        double workspace = transforms + (2 * variables + 1) * paddedLength + 4 * cells;
        double waiting = Groups.COUNT * transforms <= LaggedProducts.MOST_WAITING_DOUBLES ? transforms : 0;
        double doubles = workspace + filledGroups * (3 * (cells + 2 * cells / variables) + waiting);
        return new MemoryEstimate(
                "--correlation of " + names.size() + " variables at " + (layout.lastLag() + 1) + " lags",
                Double.BYTES * doubles,
                MemoryEstimate.ofRows(Tables.CORRELATION, cells),
                "Lower --correlation, raise --every, or name fewer variables with --record");
    }

    @Override
    public Sums newAccumulator() {
        return new Sums();
    }

    /** Saved as the {@link Groups} of {@link LaggedSums}. */
    final class Sums implements BuiltIn.State<Sums> {
        private final Groups<LaggedSums> groups = new Groups<>(() -> new LaggedSums(layout));
        private @Nullable LaggedProducts workspace;

        @Override
        public void accept(SamplePath path) {
            if (workspace == null) {
                workspace = new LaggedProducts(layout, grid.windowStart(), fft.get());
            }
            workspace.add(path, groups.join(path.replicate()));
        }

        private Groups<LaggedSums> settled() {
            if (workspace != null) {
                groups.filled().forEach(workspace::settle);
            }
            return groups;
        }

        @Override
        public void merge(Sums twin) {
            groups.merge(twin.settled());
        }

        @Override
        public void write(StateWriter out) throws IOException {
            settled().write(out);
        }

        @Override
        public void read(StateReader in) throws IOException {
            groups.read(in);
        }

        @Override
        public void report(Report report) {
            List<LaggedSums> filled = settled().filled();
            Jackknife jackknife = groups.jackknife();
            double[] lags = IntStream.rangeClosed(0, layout.lastLag())
                    .mapToDouble(grid::multiple)
                    .toArray();
            double[] centres = IntStream.range(0, names.size())
                    .mapToDouble(variable -> pooledMean(filled, variable, jackknife.replicates()))
                    .toArray();
            for (int a = 0; a < centres.length; a++) {
                for (int b = 0; b < centres.length; b++) {
                    GroupRows rows = centred(filled, jackknife, a, b, centres);
                    for (int lag = 0; lag < lags.length; lag++) {
                        int steps = lag;
                        double covariance = covariance(rows::total, steps, jackknife.replicates());
                        double error = jackknife.standardError(
                                covariance,
                                group -> covariance(
                                        cell -> rows.without(group, cell), steps, jackknife.replicatesWithout(group)));
                        report.row(Tables.CORRELATION)
                                .add(names.get(a))
                                .add(names.get(b))
                                .add(lags[lag])
                                .add(covariance)
                                .add(error);
                    }
                }
            }
        }
    }

    private double pooledMean(List<LaggedSums> groups, int variable, double replicates) {
        Expansion sum = new Expansion();
        groups.forEach(group -> sum.add(group.edges.get(layout.total(variable), new Expansion())));
        return sum.over(replicates * layout.samples());
    }

    /** Three cells a lag, about centres so near the means that rounding is safe from here on: Σ a b, Σ a and Σ b. */
    private GroupRows centred(List<LaggedSums> groups, Jackknife jackknife, int a, int b, double[] centres) {
        int cells = 3 * (layout.lastLag() + 1);
        Expansion centreProduct = new Expansion().addProduct(centres[a], centres[b]);
        Expansion sum = new Expansion();
        List<double[]> rows = new ArrayList<>();
        for (LaggedSums group : groups) {
            double replicates = jackknife.replicatesIn(rows.size());
            Expansion[] later = group.stretches(a, true, centres[a], replicates);
            Expansion[] earlier = group.stretches(b, false, centres[b], replicates);
            double[] row = new double[cells];
            for (int lag = 0; lag <= layout.lastLag(); lag++) {
                row[3 * lag] = group.products
                        .get(layout.product(a, b, lag), sum)
                        .addProduct(later[lag], -centres[b])
                        .addProduct(earlier[lag], -centres[a])
                        .addProduct(centreProduct, -replicates * (layout.samples() - lag))
                        .value();
                row[3 * lag + 1] = later[lag].value();
                row[3 * lag + 2] = earlier[lag].value();
            }
            rows.add(row);
        }
        return new GroupRows(rows, cells);
    }

    private double covariance(IntToDoubleFunction sums, int lag, double replicates) {
        double meanA = sums.applyAsDouble(1) / (replicates * layout.samples());
        double meanB = sums.applyAsDouble(2) / (replicates * layout.samples());
        double products = sums.applyAsDouble(3 * lag)
                - (meanB * sums.applyAsDouble(3 * lag + 1) + meanA * sums.applyAsDouble(3 * lag + 2));
        return products / (replicates * (layout.samples() - lag)) + meanA * meanB;
    }
}
