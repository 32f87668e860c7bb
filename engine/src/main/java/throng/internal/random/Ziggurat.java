package throng.internal.random;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Exponential and normal variates by the ziggurat method (Marsaglia and Tsang, 2000, doi:10.18637/jss.v005.i08), with
 * 256 layers. About 98 draws in 100 take one 64-bit word, whose low bits pick the layer and whose high 53 the value.
 * Commons RNG's samplers call {@code Math.exp} for the rest, and its last bit may differ between JDKs; these call
 * {@link StrictMath}.
 */
public final class Ziggurat {
    private static final int LAYERS = 256;
    private static final double EXPONENTIAL_TAIL = 7.69711747013105;
    private static final double NORMAL_TAIL = 3.654152885361009;
    private static final double NORMAL_LAYER_AREA = 0.00492867323399;

    /** The width of each layer from the bottom up, then 0. The bottom one is stretched to take in the tail's area. */
    private static final double[] EXPONENTIAL_WIDTHS = widths(
            EXPONENTIAL_TAIL,
            (EXPONENTIAL_TAIL + 1) * decay(EXPONENTIAL_TAIL),
            Ziggurat::decay,
            height -> -StrictMath.log(height));

    private static final double[] NORMAL_WIDTHS =
            widths(NORMAL_TAIL, NORMAL_LAYER_AREA, Ziggurat::bell, height -> Math.sqrt(-2 * StrictMath.log(height)));

    private static final double[] EXPONENTIAL_HEIGHTS = heights(EXPONENTIAL_WIDTHS, Ziggurat::decay);
    private static final double[] NORMAL_HEIGHTS = heights(NORMAL_WIDTHS, Ziggurat::bell);

    private Ziggurat() {}

    public static double exponential(UniformRandomProvider random) {
        long bits = random.nextLong();
        int layer = (int) bits & (LAYERS - 1);
        double x = (double) (bits >>> 11) * 0x1p-53 * EXPONENTIAL_WIDTHS[layer];
        return x < EXPONENTIAL_WIDTHS[layer + 1] ? x : exponentialEdge(random, layer, x);
    }

    private static double exponentialEdge(UniformRandomProvider random, int layer, double x) {
        if (layer == 0) {
            return EXPONENTIAL_TAIL + exponential(random);
        }
        return height(random, EXPONENTIAL_HEIGHTS, layer) < decay(x) ? x : exponential(random);
    }

    public static double normal(UniformRandomProvider random) {
        long bits = random.nextLong();
        int layer = (int) bits & (LAYERS - 1);
        double x = (double) (bits >> 10) * 0x1p-53 * NORMAL_WIDTHS[layer];
        return Math.abs(x) < NORMAL_WIDTHS[layer + 1] ? x : normalEdge(random, layer, x);
    }

    private static double normalEdge(UniformRandomProvider random, int layer, double x) {
        if (layer > 0) {
            return height(random, NORMAL_HEIGHTS, layer) < bell(x) ? x : normal(random);
        }
        while (true) {
            double excess = exponential(random) / NORMAL_TAIL;
            if (2 * exponential(random) > excess * excess) {
                return Math.copySign(NORMAL_TAIL + excess, x);
            }
        }
    }

    private static double height(UniformRandomProvider random, double[] heights, int layer) {
        return heights[layer] + random.nextDouble() * (heights[layer + 1] - heights[layer]);
    }

    private static double decay(double x) {
        return StrictMath.exp(-x);
    }

    private static double bell(double x) {
        return StrictMath.exp(-x * x / 2);
    }

    private static double[] widths(double tail, double area, DoubleUnaryOperator density, DoubleUnaryOperator inverse) {
        double[] widths = new double[LAYERS + 1];
        widths[0] = area / density.applyAsDouble(tail);
        widths[1] = tail;
        for (int layer = 1; layer < LAYERS - 1; layer++) {
            widths[layer + 1] = inverse.applyAsDouble(density.applyAsDouble(widths[layer]) + area / widths[layer]);
        }
        return widths;
    }

    private static double[] heights(double[] widths, DoubleUnaryOperator density) {
        double[] heights = new double[widths.length];
        for (int layer = 0; layer < widths.length; layer++) {
            heights[layer] = density.applyAsDouble(widths[layer]);
        }
        return heights;
    }
}
