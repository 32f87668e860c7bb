package throng.internal.statistics.window;

import java.io.IOException;
import java.util.List;
import throng.InputException;
import throng.Report;
import throng.SamplePath;
import throng.Schema;
import throng.internal.settings.Setting;
import throng.internal.settings.Topic;
import throng.internal.setup.Grid;
import throng.internal.setup.Setup;
import throng.internal.signal.CentredSums;
import throng.internal.statistics.BuiltIn;
import throng.internal.statistics.MemoryEstimate;
import throng.internal.statistics.StatisticKind;
import throng.internal.sums.Expansion;
import throng.internal.sums.LinearMoments;
import throng.internal.sums.StateReader;
import throng.internal.sums.StateWriter;
import throng.internal.tables.Tables;

/**
 * The table {@code circulation}: the rate at which paths sweep area about the pooled mean (μ_a, μ_b).
 *
 * <p>Twice a path's area about that point is Z − μ_a Δb + μ_b Δa, where Z is twice its area about zero and Δ the change
 * over the window. So the moments of (Z, Δa, Δb) give the mean and its error once μ is known.
 */
public final class Circulation implements BuiltIn<Circulation.Areas> {
    public static final Setting<List<List<String>>> CIRCULATION = Setting.pairs(
                    "circulation", Topic.WINDOW, "The rate of sweeping area in the (A, B) plane.")
            .asIn("S,I")
            .needingEvenTimes();
    public static final StatisticKind KIND = StatisticKind.askedBy(Circulation::new, CIRCULATION);

    private final List<String> names;
    private final List<Pair> pairs;
    private final Grid grid;

    public Circulation(Setup setup) {
        names = setup.variableNames();
        pairs = pairs(setup);
        grid = setup.grid();
    }

    /** Two variables, by position. */
    public record Pair(int a, int b) {}

    /** Returns the planes of {@code --circulation}, each once, in the order asked for. */
    public static List<Pair> pairs(Setup setup) {
        return setup.settings().get(CIRCULATION).stream()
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

    @Override
    public List<Schema> tables() {
        return List.of(Tables.CIRCULATION);
    }

    @Override
    public MemoryEstimate memory() {
        return MemoryEstimate.NEGLIGIBLE;
    }

    @Override
    public Areas newAccumulator() {
        return new Areas();
    }

    private final class Plane {
        final Pair pair;
        final LinearMoments sweeps = new LinearMoments(3);
        final Expansion meansOfA = new Expansion();
        final Expansion meansOfB = new Expansion();
        private final double[] sweep = new double[3];

        Plane(Pair pair) {
            this.pair = pair;
        }

        void add(double[] a, double[] b) {
            int from = grid.windowStart();
            int to = grid.windowEnd();
            CentredSums ofA = CentredSums.of(a, from, to);
            CentredSums ofB = CentredSums.of(b, from, to);
            double originA = ofA.origin();
            double originB = ofB.origin();
            double area = 0;
            for (int t = from; t < to - 1; t++) {
                area += (a[t] - originA) * (b[t + 1] - originB) - (a[t + 1] - originA) * (b[t] - originB);
            }
            boolean usable = !Double.isNaN(area);
            sweep[1] = usable ? a[to - 1] - a[from] : Double.NaN;
            sweep[2] = usable ? b[to - 1] - b[from] : Double.NaN;
            sweep[0] = area + (originA * sweep[2] - originB * sweep[1]);
            sweeps.add(sweep);
            meansOfA.add(ofA.mean());
            meansOfB.add(ofB.mean());
        }

        void report(Report report) {
            double n = (double) sweeps.count();
            double[] weights = {1, meansOfB.over(n), -meansOfA.over(n)};
            double twiceDuration = 2 * grid.multiple(grid.windowSamples() - 1);
            report.row(Tables.CIRCULATION)
                    .add(names.get(pair.a()))
                    .add(names.get(pair.b()))
                    .add(grid.step())
                    .add(sweeps.mean(weights) / twiceDuration)
                    .add(sweeps.standardError(weights) / twiceDuration);
        }
    }

    /** Saved as, for each plane, the moments of (Z, Δa, Δb), and the sums of the replicates' means of a and of b. */
    final class Areas implements BuiltIn.State<Areas> {
        private final List<Plane> planes = pairs.stream().map(Plane::new).toList();

        @Override
        public void accept(SamplePath path) {
            for (Plane plane : planes) {
                plane.add(path.values(plane.pair.a()), path.values(plane.pair.b()));
            }
        }

        @Override
        public void merge(Areas twin) {
            for (int i = 0; i < planes.size(); i++) {
                planes.get(i).sweeps.merge(twin.planes.get(i).sweeps);
                planes.get(i).meansOfA.add(twin.planes.get(i).meansOfA);
                planes.get(i).meansOfB.add(twin.planes.get(i).meansOfB);
            }
        }

        @Override
        public void write(StateWriter out) throws IOException {
            for (Plane plane : planes) {
                plane.sweeps.save(out);
                out.number(plane.meansOfA);
                out.number(plane.meansOfB);
            }
        }

        @Override
        public void read(StateReader in) throws IOException {
            for (Plane plane : planes) {
                plane.sweeps.load(in);
                in.number(plane.meansOfA);
                in.number(plane.meansOfB);
            }
        }

        @Override
        public void report(Report report) {
            planes.forEach(plane -> plane.report(report));
        }
    }
}
