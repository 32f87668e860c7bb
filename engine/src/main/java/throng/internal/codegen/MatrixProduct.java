package throng.internal.codegen;

import java.util.Arrays;

/**
 * Writes several weighted sums of the same terms, such as the forces of infection of all age groups, block by block.
 * Each term that is loaded then serves several sums, which do not wait for each other, and all blocks have one {@link
 * Shape}. Each sum is still added up from left to right.
 */
final class MatrixProduct {
    private static final int MOST_SUMS_PER_BLOCK = 4;
    private static final int MOST_TERMS_PER_BLOCK = 4;

    private final Graph g;
    private final int[][] weights;
    private final int height;
    private final int width;

    /** Side by side, and padded to whole blocks with rows that stay zero. */
    private final Row[] termRows;

    private final Row[] sumRows;
    private final Row[] zeros;

    private MatrixProduct(Graph graph, int[][] weights) {
        g = graph;
        this.weights = weights;
        height = evenShare(weights.length, MOST_SUMS_PER_BLOCK);
        width = evenShare(weights[0].length, MOST_TERMS_PER_BLOCK);
        termRows = g.newRows(parts(weights[0].length, width) * width);
        sumRows = g.newRows(parts(weights.length, height) * height);
        zeros = g.newRows(height);
    }

    /** Takes {@code weights[sum][term]}, and returns the sums. It begins new members of the graph. */
    static int[] write(Graph g, int[][] weights, int[] terms) {
        return new MatrixProduct(g, weights).write(terms);
    }

    private int[] write(int[] terms) {
        for (int term = 0; term < terms.length; term++) {
            if (term % width == 0) {
                g.nextMember();
            }
            g.store(termRows[term], terms[term]);
        }
        for (int sum = 0; sum < sumRows.length; sum += height) {
            for (int term = 0; term < termRows.length; term += width) {
                writeBlock(sum, term);
            }
        }
        g.nextMember();
        int[] sums = new int[weights.length];
        Arrays.setAll(sums, sum -> g.loadSum(sumRows[sum], weights[sum], terms));
        return sums;
    }

    private void writeBlock(int firstSum, int firstTerm) {
        g.nextMember();
        int[] sums = new int[height];
        Arrays.setAll(sums, i -> g.reload(firstTerm == 0 ? zeros[i] : sumRows[firstSum + i], Op.Type.REAL));
        for (int term = firstTerm; term < firstTerm + width; term++) {
            for (int i = 0; i < height; i++) {
                boolean padding = firstSum + i >= weights.length || term >= weights[0].length;
                int weight = padding ? g.real(0) : weights[firstSum + i][term];
                sums[i] = g.add(sums[i], g.weighAnew(weight, g.load(termRows[term])));
            }
        }
        for (int i = 0; i < height; i++) {
            g.store(sumRows[firstSum + i], sums[i]);
        }
    }

    private static int parts(int size, int most) {
        return (size + most - 1) / most;
    }

    private static int evenShare(int size, int most) {
        return parts(size, parts(size, most));
    }
}
