package throng.internal.codegen;

/**
 * Exact binomial, Poisson and normal variates in each lane of a {@link Graph}.
 *
 * <p>Counts with a mean of 10 or more come from Hörmann's transformed rejection with squeeze (BTRS, 1993,
 * doi:10.1080/00949659308811496), and the rest by inversion. Only the squeeze, which settles up to four draws in five,
 * is run for every lane; {@link CountTrays} pack the others densely. A Poisson count is a binomial one of 2¹²⁰ trials,
 * which differs from it by less than a rounding, so the two laws can be mixed lane by lane.
 *
 * <p>Normal variates come in pairs by Box and Muller's method (1958, doi:10.1214/aoms/1177706645), which has no branch.
 * Uniform numbers have 51 bits, so the tails end at 8.5 standard deviations.
 */
public final class LaneDraws {
    /** The trials of a Poisson count. */
    public static final double ENDLESS = 0x1p120;

    /** A larger mean is returned as it is. No count may be so large, so the caller has a fault to report. */
    private static final double LARGEST_MEAN = 0x1p60;

    private final Graph g;
    private final Functions functions;
    private final LaneGenerator generator;
    private final CountTrays.Rows rows;
    private boolean unsettled;

    /** A count that is being drawn. */
    public final class Pending {
        private final Row row;
        private final int trials;
        private final int probability;

        private Pending(Row row, int trials, int probability) {
            this.row = row;
            this.trials = trials;
            this.probability = probability;
        }

        /** Returns the count. It is there only after {@link #settle}. */
        public int count() {
            int rarer = g.load(row);
            return g.select(g.less(g.real(0.5), probability), g.subtract(trials, rarer), rarer);
        }
    }

    public LaneDraws(Graph graph, LaneGenerator generator) {
        g = graph;
        functions = new Functions(graph);
        this.generator = generator;
        int[] words = generator.starts();
        rows = new CountTrays.Rows(g.newRow(), g.newRow(), g.newRow(), g.newRow(), words[0]);
    }

    /** Begins a Poisson draw. A mean that is not positive gives 0. */
    public Pending poisson(int mean) {
        int probability = g.multiply(mean, g.real(1 / ENDLESS));
        return new Pending(begin(g.real(ENDLESS), probability), g.real(ENDLESS), g.real(0));
    }

    /** Begins a binomial draw, for a whole number of trials. A probability of 0 or less, or NaN, gives 0. */
    public Pending binomial(int trials, int probability) {
        int rarer = g.select(g.less(g.real(0.5), probability), g.subtract(g.real(1), probability), probability);
        return new Pending(begin(trials, rarer), trials, probability);
    }

    private Row begin(int n, int p) {
        g.store(rows.trials(), n);
        g.store(rows.probability(), p);
        g.nextMember();
        int[] words = generator.drawApart(2);
        g.store(rows.first(), functions.openUniform(words[0]));
        g.store(rows.second(), functions.openUniform(words[1]));
        g.nextMember();
        Row result = g.newRow();
        squeeze(result);
        g.mark(Op.QUEUE, result, rows);
        unsettled = true;
        g.nextMember();
        return result;
    }

    private void squeeze(Row result) {
        int p = g.reload(rows.probability(), Op.Type.REAL);
        int first = g.reload(rows.first(), Op.Type.REAL);
        int second = g.reload(rows.second(), Op.Type.REAL);
        CountHat hat = new CountHat(g, g.reload(rows.trials(), Op.Type.REAL), p, first);
        int large = g.lessOrEqual(g.real(CountHat.LEAST_MEAN), hat.mean);
        // The chance of none is at least 1 - mean, so inversion would give 0 too.
        int some = g.both(g.less(g.real(0), p), g.less(g.subtract(g.real(1), hat.mean), first));
        int squeezed = g.either(g.both(large, hat.squeezes(second)), g.less(g.real(LARGEST_MEAN), hat.mean));
        g.store(result, g.select(g.both(some, large), g.add(hat.base, hat.offset), g.real(0)));
        g.flagUnless(g.either(g.not(some), squeezed));
    }

    /** Finishes all the draws that have been begun. */
    public void settle() {
        if (unsettled) {
            g.mark(Op.SETTLE, rows.first(), rows);
            unsettled = false;
        }
        g.nextMember();
    }

    /** Returns two independent standard normal variates. */
    public int[] normals() {
        g.nextMember();
        int[] words = generator.drawApart(2);
        int log = functions.logOfNormal(functions.openUniform(words[0]));
        int radius = g.sqrt(g.multiply(log, g.real(-2)));
        g.cut();
        int[] direction = functions.direction(words[1]);
        int[] pair = {g.multiply(radius, direction[0]), g.multiply(radius, direction[1])};
        g.nextMember();
        return pair;
    }

    /** Returns a number that is uniform strictly between 0 and 1. */
    public int uniform() {
        return functions.openUniform(generator.drawApart(1)[0]);
    }
}
