package throng.internal.sums;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ExactSumsTest {
    private static double nearest(BigDecimal exact) {
        return Double.parseDouble(exact.toString());
    }

    private static double anySize(SplittableRandom random, int spread) {
        double digits = random.nextBoolean() ? random.nextDouble(-1, 1) : random.nextInt(-2, 3);
        return Math.scalb(digits, random.nextInt(-spread, spread + 1));
    }

    @Test
    void anExpansionRoundsItsExactValueOnce() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 3000; trial++) {
            Expansion sum = new Expansion();
            BigDecimal exact = BigDecimal.ZERO;
            int spread = 1 + random.nextInt(70);
            for (int term = random.nextInt(12); term >= 0; term--) {
                double a = anySize(random, spread);
                double b = anySize(random, spread);
                sum.addProduct(a, b);
                exact = exact.add(new BigDecimal(a).multiply(new BigDecimal(b)));
            }
            assertEquals(nearest(exact), sum.value());
            for (int rank = 0; rank < sum.parts(); rank++) {
                assertEquals(nearest(exact), sum.part(rank));
                exact = exact.subtract(new BigDecimal(sum.part(rank)));
            }
            assertEquals(0, exact.signum());
        }
    }

    @Test
    void aTinyTermBreaksATie() {
        assertEquals(1, new Expansion().add(1).add(0x1p-53).value());
        assertEquals(
                Math.nextUp(1.0),
                new Expansion().add(1).add(0x1p-53).add(0x1p-200).value());
        assertEquals(0.1, new Expansion().addProduct(0.1, 3).over(3));
    }

    @Test
    void rowsOfAnyTermsAndProductsAreExact() throws IOException {
        SplittableRandom random = new SplittableRandom(2);
        int cells = 37;
        for (int spread : new int[] {0, 10, 60, 300}) {
            ExactSums sums = new ExactSums(cells);
            BigDecimal[] exact = new BigDecimal[cells];
            Arrays.fill(exact, BigDecimal.ZERO);
            for (int row = 0; row < 60; row++) {
                double[] a = new double[cells];
                double[] b = new double[cells];
                Arrays.setAll(a, cell -> anySize(random, spread));
                Arrays.setAll(b, cell -> anySize(random, spread));
                sums.addProducts(a, b, new double[cells]);
                sums.add(a, new double[cells]);
                Arrays.setAll(
                        exact,
                        cell -> exact[cell].add(
                                new BigDecimal(a[cell]).multiply(new BigDecimal(b[cell]).add(BigDecimal.ONE))));
            }
            double[] expected =
                    Arrays.stream(exact).mapToDouble(ExactSumsTest::nearest).toArray();
            assertArrayEquals(expected, sums.values());
            ExactSums loaded = new ExactSums(cells);
            loaded.load(new StateReader(new DataInputStream(new ByteArrayInputStream(saved(sums)))));
            assertArrayEquals(expected, loaded.values());
            assertArrayEquals(saved(sums), saved(loaded));
        }
    }

    @Test
    void wholeSumsSpillBeforeTheyRound() {
        double[] odd = {ExactSums.SMALL - 1};
        ExactSums sums = new ExactSums(1);
        int rows = 100_001;
        for (int row = 0; row < rows; row++) {
            sums.addWholeProducts(odd, odd, ExactSums.SMALL * ExactSums.SMALL);
        }
        Expansion rest = sums.get(0, new Expansion()).addProduct(-odd[0] * odd[0], rows);
        assertEquals(0, rest.value());
    }

    @Test
    void onlyWholeNumbersWithinTheLimitAreSmall() {
        assertTrue(ExactSums.areSmall(new double[] {0, -0.0, -ExactSums.SMALL, 7}, new double[4]));
        for (double value : new double[] {0.5, 1e-300, ExactSums.SMALL + 0.25, -3e9, Double.NaN, 1 / 0.0}) {
            double[] values = new double[2000];
            values[1999] = value;
            assertFalse(ExactSums.areSmall(values, new double[2000]), "" + value);
        }
    }

    @Test
    void aTermThatIsNotFiniteSpoilsOnlyItsOwnCell() {
        ExactSums sums = new ExactSums(3);
        for (int row = 0; row < 10_000; row++) {
            sums.drain(new double[] {row == 5 ? Double.POSITIVE_INFINITY : 1, 0.5, Double.NaN});
        }
        assertArrayEquals(new double[] {Double.NaN, 5000, Double.NaN}, sums.values());
    }

    /** The bytes follow by hand from the description in {@link StateWriter}. */
    @Test
    void theSavedFormatIsAsDescribed() throws IOException {
        ExactSums sums = new ExactSums(5);
        sums.drain(new double[] {-1, 100, Double.NaN, 0.5, 1});
        sums.drain(new double[] {0, 0, 0, 0, 0x1p-60});
        assertEquals(
                "0000001e" + "02" + "9003" + "01" + "03000000000000e03f" + "05000000000000f03f000000000000303c",
                HexFormat.of().formatHex(saved(sums)));
    }

    private static byte[] saved(ExactSums sums) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        StateWriter out = new StateWriter(new DataOutputStream(bytes));
        sums.save(out);
        out.flush();
        return bytes.toByteArray();
    }
}
