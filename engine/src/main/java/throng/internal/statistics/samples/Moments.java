package throng.internal.statistics.samples;

import static throng.internal.syntax.FormulaPrinter.number;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import throng.Report;
import throng.SamplePath;
import throng.Schema;
import throng.internal.setup.Setup;
import throng.internal.setup.Variable;
import throng.internal.statistics.BuiltIn;
import throng.internal.statistics.MemoryEstimate;
import throng.internal.statistics.Shareable;
import throng.internal.statistics.StatisticKind;
import throng.internal.statistics.samples.MomentBlock.Shape;
import throng.internal.sums.StateReader;
import throng.internal.sums.StateWriter;
import throng.internal.tables.PointMeans;
import throng.internal.tables.Tables;

/** The tables {@code moments} and {@code covariance}, from exact sums at each sample time. */
public final class Moments implements BuiltIn<Moments.Sums>, Shareable {
    public static final StatisticKind KIND = new StatisticKind(List.of(), setup -> true, Moments::new);

    /** A row of this many cells and its scratch stay in the first cache. */
    private static final int BLOCK_CELLS = 1280;

    private final List<String> names;
    private final double[] times;
    private final boolean pairs;
    private final boolean sweeps;
    private final List<Shape> shapes;
    private final int longestRow;
    private final int[] blockOfVariable;

    public Moments(Setup setup) {
        this(setup, setup.wantsCovariance());
    }

    public Moments(Setup setup, boolean withCovariances) {
        names = setup.variableNames();
        times = setup.grid().times();
        pairs = withCovariances;
        sweeps = setup.points().size() > 1;
        shapes = pairs ? List.of(new Shape(0, names.size(), times.length, true)) : cut(setup.variables(), times.length);
        longestRow = shapes.stream().mapToInt(Shape::cells).max().orElseThrow();
        blockOfVariable = IntStream.range(0, shapes.size())
                .flatMap(block ->
                        IntStream.range(0, shapes.get(block).variables()).map(variable -> block))
                .toArray();
    }

    /** Counts are kept apart from other variables, whose fractions would put the whole block on the slower path. */
    private static List<Shape> cut(List<Variable> variables, int samples) {
        List<Shape> shapes = new ArrayList<>();
        int most = Math.max(1, BLOCK_CELLS / samples);
        int first = 0;
        for (int end = 1; end <= variables.size(); end++) {
            if (end == variables.size()
                    || end - first == most
                    || variables.get(end).isCount() != variables.get(first).isCount()) {
                shapes.add(new Shape(first, end - first, samples, false));
                first = end;
            }
        }
        return shapes;
    }

    private double productRows() {
        return pairs ? names.size() * (names.size() + 1.0) / 2 : names.size();
    }

    @Override
    public List<Schema> tables() {
        return pairs ? List.of(Tables.MOMENTS, Tables.COVARIANCE) : List.of(Tables.MOMENTS);
    }

    @Override
    public MemoryEstimate memory() {
        double cells = 0;
        for (Shape shape : shapes) {
            int paths = shape.pathsPerBatch();
            cells += shape.sumRows() * shape.cells() * (paths > 1 ? paths + 1 : 1);
        }
        double rows = MemoryEstimate.ofRows(Tables.MOMENTS, (double) names.size() * times.length)
                + (pairs ? MemoryEstimate.ofRows(Tables.COVARIANCE, productRows() * times.length) : 0);
        return new MemoryEstimate(
                (pairs ? "The covariances of " : "The moments of ") + names.size() + " variables at " + times.length
                        + " times",
                2 * Double.BYTES * cells,
                rows,
                (pairs ? "Add --no-covariance, raise" : "Raise") + " --every, or name fewer variables with --record");
    }

    /** Beside the open point's sums: those being loaded, those of the point before, and each thread's path. */
    @Override
    public double bytesIfShared(int threads) {
        return (sweeps ? 3 : 2) * memory().perAccumulator()
                + (double) threads * Double.BYTES * names.size() * times.length;
    }

    @Override
    public Sums newAccumulator() {
        return new Sums();
    }

    /** Saved as the count of replicates and, unless that is 0, the sums of each variable; see {@link MomentSums}. */
    public final class Sums implements BuiltIn.State<Sums>, PointMeans {
        /** Empty until there is something to hold, since many accumulators never see a path. */
        private List<MomentBlock> blocks = List.of();

        private double[] joined = {};
        private double[] scratch = {};
        private long n;

        private List<MomentBlock> blocks() {
            if (blocks.isEmpty()) {
                blocks = shapes.stream().map(MomentBlock::new).toList();
            }
            return blocks;
        }

        @Override
        public void accept(SamplePath path) {
            if (scratch.length == 0) {
                joined = new double[Math.min(longestRow, BLOCK_CELLS)];
                scratch = new double[longestRow];
            }
            n++;
            List<MomentBlock> all = blocks();
            for (int i = 0; i < all.size(); i++) {
                all.get(i).add(path, n, joined, scratch);
            }
        }

        @Override
        public void merge(Sums twin) {
            n += twin.n;
            for (int i = 0; i < twin.blocks.size(); i++) {
                blocks().get(i).settled().add(twin.blocks.get(i).settled());
            }
        }

        @Override
        public void write(StateWriter out) throws IOException {
            out.count(n);
            for (int i = 0; n > 0 && i < blocks.size(); i++) {
                blocks.get(i).write(out);
            }
        }

        @Override
        public void read(StateReader in) throws IOException {
            n = in.count();
            for (int i = 0; n > 0 && i < shapes.size(); i++) {
                blocks().get(i).read(in);
            }
        }

        @Override
        public void report(Report report) {
            for (int sample = 0; sample < times.length; sample++) {
                for (MomentBlock block : blocks()) {
                    reportSample(block.shape(), block.settled(), sample, report);
                }
            }
            noteUndefined(report::notice);
        }

        public long replicates() {
            return n;
        }

        @Override
        public double mean(int variable, int sample) {
            MomentBlock block = blocks().get(blockOfVariable[variable]);
            return block.settled()
                    .mean(block.shape().row(variable), block.shape().cell(variable, sample), n);
        }

        public double variance(int variable, int sample) {
            MomentBlock block = blocks().get(blockOfVariable[variable]);
            int row = block.shape().row(variable);
            return block.settled().covariance(row, row, block.shape().cell(variable, sample), n);
        }

        @Override
        public double standardError(int variable, int sample) {
            return Math.sqrt(variance(variable, sample) / (double) n);
        }

        /** Gives a notice for each variable that has had a value which cannot be summed. */
        public void noteUndefined(Consumer<String> notices) {
            for (int variable = 0; n > 0 && variable < names.size(); variable++) {
                MomentBlock block = blocks.get(blockOfVariable[variable]);
                noteUndefined(block.shape(), block.settled(), variable, notices);
            }
        }

        private void reportSample(Shape shape, MomentSums sums, int sample, Report report) {
            for (int variable = shape.first(); variable < shape.first() + shape.variables(); variable++) {
                int a = shape.row(variable);
                int cell = shape.cell(variable, sample);
                double variance = sums.covariance(a, a, cell, n);
                report.row(Tables.MOMENTS)
                        .add(times[sample])
                        .add(names.get(variable))
                        .add((double) n)
                        .add(sums.mean(a, cell, n))
                        .add(variance)
                        .add(Math.sqrt(variance / (double) n))
                        .add(sums.least(a, cell))
                        .add(sums.greatest(a, cell));
                for (int b = a; pairs && b < shape.rows(); b++) {
                    report.row(Tables.COVARIANCE)
                            .add(times[sample])
                            .add(names.get(a))
                            .add(names.get(b))
                            .add(a == b ? variance : sums.covariance(a, b, cell, n));
                }
            }
        }

        private void noteUndefined(Shape shape, MomentSums sums, int variable, Consumer<String> notices) {
            for (int sample = 0; sample < times.length; sample++) {
                if (!sums.isDefined(shape.row(variable), shape.cell(variable, sample))) {
                    notices.accept("'" + names.get(variable) + "' is not a number, infinite or beyond 1e140 in some"
                            + " replicates, first at time " + number(times[sample]) + ". Results that depend on those"
                            + " values are null. Guard the formula with piecewise(...), or leave those replicates out"
                            + " with --given.");
                    return;
                }
            }
        }
    }
}
