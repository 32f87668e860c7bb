package throng.internal.statistics.importance;

/**
 * One parameter's shares of the variance of an outcome over a Saltelli design: alone, and with all its interactions. The
 * estimators are (b) and (f) of Saltelli et al. (Comput. Phys. Commun. 181:259, 2010, doi:10.1016/j.cpc.2009.09.018), on
 * the outcome less its mean.
 *
 * <p>The errors come from the delta method, and take the design's blocks as independent. Its rows are more even than that,
 * so for a smooth outcome they are on the large side.
 */
record SobolIndices(double firstOrder, double firstOrderError, double total, double totalError) {
    static final SobolIndices UNDEFINED = new SobolIndices(Double.NaN, Double.NaN, Double.NaN, Double.NaN);

    /** Takes the outcome at each point, in blocks of A, B, and A with each parameter in turn from B. */
    static SobolIndices[] of(double[] outcomes, int parameters) {
        int width = parameters + 2;
        int blocks = outcomes.length / width;
        double mean = 0;
        for (int a = 0; a < outcomes.length; a += width) {
            mean += (outcomes[a] + outcomes[a + 1]) / (2.0 * blocks);
        }
        double[] variance = new double[blocks];
        for (int block = 0; block < blocks; block++) {
            double a = outcomes[block * width] - mean;
            double b = outcomes[block * width + 1] - mean;
            variance[block] = (a * a + b * b) / 2;
        }
        SobolIndices[] indices = new SobolIndices[parameters];
        double[] alone = new double[blocks];
        double[] inAll = new double[blocks];
        for (int parameter = 0; parameter < parameters; parameter++) {
            for (int block = 0; block < blocks; block++) {
                double change = outcomes[block * width + 2 + parameter] - outcomes[block * width];
                alone[block] = (outcomes[block * width + 1] - mean) * change;
                inAll[block] = change * change / 2;
            }
            double first = sum(alone) / sum(variance) + 0.0;
            double total = sum(inAll) / sum(variance);
            indices[parameter] = new SobolIndices(
                    first, ratioError(alone, variance, first), total, ratioError(inAll, variance, total));
        }
        return indices;
    }

    private static double ratioError(double[] above, double[] below, double ratio) {
        double squares = 0;
        for (int i = 0; i < above.length; i++) {
            double residual = above[i] - ratio * below[i];
            squares += residual * residual;
        }
        return Math.sqrt(squares * above.length / (above.length - 1)) / sum(below);
    }

    private static double sum(double[] terms) {
        double sum = 0;
        for (double term : terms) {
            sum += term;
        }
        return sum;
    }
}
