package throng.internal.codegen;

/** The proposal of Hörmann's BTRS, as nodes of a graph, with the paper's constants; see {@link LaneDraws}. */
final class CountHat {
    /** The hat covers the law from this mean up, for probabilities up to a half. */
    static final double LEAST_MEAN = 10;

    final int mean;

    /** A whole number near the mean. Places are counted from it, so that they keep their precision at any mean. */
    final int base;

    /** The count proposed, less the base. */
    final int offset;

    private final Graph g;
    private final int deviation;
    private final int a;
    private final int b;
    private final int margin;

    CountHat(Graph graph, int trials, int probability, int uniform) {
        g = graph;
        mean = g.multiply(trials, probability);
        deviation = g.sqrt(g.multiply(mean, g.subtract(g.real(1), probability)));
        b = g.add(g.multiply(deviation, g.real(2.53)), g.real(1.15));
        a = g.add(g.multiply(b, g.real(0.0248)), g.subtract(g.multiply(probability, g.real(0.01)), g.real(0.0873)));
        int centred = g.subtract(uniform, g.real(0.5));
        margin = g.subtract(g.real(0.5), g.abs(centred));
        base = g.subtract(g.add(mean, g.real(0x1p52)), g.real(0x1p52));
        int reach = g.multiply(g.add(g.divide(g.add(a, a), margin), b), centred);
        offset = new Functions(g).nearestSmall(g.add(reach, g.subtract(mean, base)));
    }

    /** Returns whether the proposal is surely accepted at this uniform height. */
    int squeezes(int uniform) {
        return g.both(
                g.lessOrEqual(g.real(0.07), margin),
                g.lessOrEqual(g.real(4.2), g.multiply(g.subtract(g.real(0.92), uniform), b)));
    }

    /** Returns a uniform height under the hat, in units of the probability of the mode. */
    int height(int uniform) {
        int square = g.multiply(margin, margin);
        int scale = g.multiply(g.add(g.multiply(b, g.real(2.83)), g.real(5.1)), deviation);
        return g.divide(g.multiply(g.multiply(uniform, scale), square), g.multiply(g.add(a, g.multiply(b, square)), b));
    }
}
