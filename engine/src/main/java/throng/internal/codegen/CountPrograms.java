package throng.internal.codegen;

/** The programs that finish a tray of binomial draws, each with a probability of at most a half. */
final class CountPrograms {
    // The rows of a tray.
    static final Row TRIALS = new Row(0, Row.Side.FIXED);
    static final Row PROBABILITY = new Row(1, Row.Side.FIXED);
    static final Row FIRST = new Row(2, Row.Side.FIXED);
    static final Row SECOND = new Row(3, Row.Side.FIXED);
    static final Row RESULT = new Row(4, Row.Side.FIXED);

    /** About how many operations the two programs have. */
    static final int SIZE = 700;

    /** Factorials are taken this much further up, where Stirling's series is good to 10⁻¹³. */
    private static final int SHIFT = 8;

    private static final double[] STIRLING_SERIES = {1.0 / 12, -1.0 / 360, 1.0 / 1260, -1.0 / 1680, 1.0 / 1188};
    private static final int TERMS_PER_TURN = 4;

    /** With a mean under 10, only rounding can take inversion this far. */
    private static final int MOST_TERMS = 64;

    private final Graph g = new Graph();
    private final Functions functions = new Functions(g);
    private final int n;
    private final int p;

    private CountPrograms() {
        for (int row = 0; row <= RESULT.number(); row++) {
            g.newRow();
        }
        g.nextMember();
        n = g.load(TRIALS);
        p = g.load(PROBABILITY);
    }

    static Program fullTest() {
        return new CountPrograms().writeFullTest();
    }

    static Program inversion() {
        return new CountPrograms().writeInversion();
    }

    /**
     * Flags a proposal k unless a height under the hat is below f(k) / f(mode). The four factorials are paired into ratios near 1, so that
     * nothing large cancels however many the trials.
     */
    private Program writeFullTest() {
        CountHat hat = new CountHat(g, n, p, g.load(FIRST));
        int height = hat.height(g.load(SECOND));
        int modeOffset = functions.nearestSmall(g.add(g.subtract(hat.mean, hat.base), g.subtract(p, g.real(0.5))));
        int count = g.add(hat.base, hat.offset);
        int mode = g.add(hat.base, modeOffset);
        int distance = g.subtract(hat.offset, modeOffset);
        g.nextMember();
        int[] successes = logOfFactorialRatio(mode, count, distance);
        int[] failures = logOfFactorialRatio(g.subtract(n, mode), g.subtract(n, count), g.negate(distance));
        int odds = g.divide(
                g.multiply(shifted(g.subtract(n, mode)), p), g.multiply(shifted(mode), g.subtract(g.real(1), p)));
        int slope = functions.logOfOnePlus(g.subtract(odds, g.real(1)));
        int logRatio = g.add(g.add(successes[0], failures[0]), g.multiply(distance, slope));
        g.nextMember();
        int logHeight = functions.logOfNormal(g.multiply(height, g.multiply(successes[1], failures[1])));
        int possible = g.both(g.lessOrEqual(g.real(0), count), g.lessOrEqual(count, n));
        g.store(RESULT, count);
        g.flagUnless(g.both(possible, g.lessOrEqual(logHeight, logRatio)));
        return g.build();
    }

    /**
     * Returns x and y such that from! / to! is exp(x + d - d ln(shifted(from))) / y, where d is to - from. The caller
     * deals with the terms in d, which nearly cancel between successes and failures.
     */
    private int[] logOfFactorialRatio(int from, int to, int distance) {
        g.nextMember();
        int inverse = g.divide(g.real(1), shifted(from));
        int series = g.subtract(stirling(inverse), stirling(g.divide(g.real(1), shifted(to))));
        int products = g.divide(productOfNext(from), productOfNext(to));
        g.nextMember();
        int log = functions.logOfOnePlus(g.multiply(distance, inverse));
        int sum = g.subtract(series, g.multiply(g.add(to, g.real(SHIFT + 0.5)), log));
        g.nextMember();
        return new int[] {sum, products};
    }

    private int shifted(int x) {
        return g.add(x, g.real(SHIFT + 1));
    }

    private int stirling(int inverse) {
        return g.multiply(inverse, functions.polynomial(STIRLING_SERIES, g.multiply(inverse, inverse)));
    }

    /** (x + 1)(x + 2)…(x + 8), by pairing the ends. */
    private int productOfNext(int x) {
        int y = g.multiply(g.add(x, g.real(1)), g.add(x, g.real(SHIFT)));
        return g.multiply(g.multiply(y, g.add(y, g.real(6))), g.multiply(g.add(y, g.real(10)), g.add(y, g.real(12))));
    }

    /**
     * Takes each count's probability from a uniform number until none is left. Both are kept multiplied by the count's
     * factorial, which saves a division. A lane that is done stays done, since its rest is no longer positive.
     */
    private Program writeInversion() {
        int logOfNone = g.multiply(n, functions.logOfOnePlus(g.negate(p)));
        int odds = g.divide(p, g.subtract(g.real(1), p));
        g.nextMember();
        Row[] rows = {g.newRow(), g.newRow(), g.newRow(), g.newRow()};
        store(rows, g.load(FIRST), functions.expOfModest(logOfNone), g.real(0), g.real(0));

        g.mark(Op.LOOP_START);
        int rest = g.reload(rows[0], Op.Type.REAL);
        int mass = g.reload(rows[1], Op.Type.REAL);
        int term = g.reload(rows[2], Op.Type.REAL);
        int count = g.reload(rows[3], Op.Type.REAL);
        for (int turn = 0; turn < TERMS_PER_TURN; turn++) {
            int factor = g.multiply(g.subtract(n, term), odds);
            term = g.add(term, g.real(1));
            count = g.select(g.less(mass, rest), term, count);
            rest = g.multiply(g.subtract(rest, mass), term);
            mass = g.multiply(mass, factor);
        }
        store(rows, rest, mass, term, count);
        g.flagUnless(g.not(g.both(g.less(mass, rest), g.less(term, g.real(MOST_TERMS)))));
        g.mark(Op.LOOP_END);

        // The rounded probabilities may fall short of 1 by some 10⁻¹⁵. That share goes to the middle of the law.
        int found = g.reload(rows[3], Op.Type.REAL);
        int proper = g.both(g.lessOrEqual(found, n), g.less(found, g.real(MOST_TERMS)));
        g.store(RESULT, g.select(proper, found, functions.nearestSmall(g.multiply(n, p))));
        return g.build();
    }

    private void store(Row[] rows, int... values) {
        for (int i = 0; i < rows.length; i++) {
            g.store(rows[i], values[i]);
        }
    }
}
