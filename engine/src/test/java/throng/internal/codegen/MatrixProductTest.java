package throng.internal.codegen;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import throng.internal.lanes.VectorSupport;

class MatrixProductTest {
    @ParameterizedTest
    @CsvSource({"3, 6", "16, 16", "17, 7", "5, 13"})
    void eachSumHasTheBitsOfAPlainLoop(int sums, int terms) {
        SplittableRandom random = new SplittableRandom(1);
        Graph g = new Graph();
        Row[] inputs = new Row[terms];
        Arrays.setAll(inputs, term -> g.newRow());
        Row[] outputs = new Row[sums];
        Arrays.setAll(outputs, sum -> g.newRow());
        double[][] weights = new double[sums][];
        Arrays.setAll(weights, sum -> random.doubles(terms, -1, 3).toArray());
        int[][] nodes = new int[sums][];
        Arrays.setAll(
                nodes, sum -> Arrays.stream(weights[sum]).mapToInt(g::real).toArray());
        int[] results = MatrixProduct.write(
                g, nodes, Arrays.stream(inputs).mapToInt(g::load).toArray());
        for (int sum = 0; sum < sums; sum++) {
            g.store(outputs[sum], results[sum]);
        }

        for (int width : new int[] {1, VectorSupport.lanes()}) {
            Program.Compiled compiled = g.build().compile(width);
            Memory memory = new Memory(new double[0], false, compiled);
            // The second step must not see the sums of the first.
            for (int step = 0; step < 2; step++) {
                for (Row input : inputs) {
                    System.arraycopy(random.doubles(Row.LANES).toArray(), 0, memory.reals(), input.start(), Row.LANES);
                }
                memory.run(compiled.step(), 0, Row.LANES);
                for (int sum = 0; sum < sums; sum++) {
                    for (int lane = 0; lane < Row.LANES; lane++) {
                        double expected = 0;
                        for (int term = 0; term < terms; term++) {
                            expected += weights[sum][term] * memory.reals()[inputs[term].start() + lane];
                        }
                        assertEquals(expected, memory.reals()[outputs[sum].start() + lane]);
                    }
                }
            }
        }
    }
}
