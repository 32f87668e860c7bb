package throng.theory.internal.numeric;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.junit.jupiter.api.Test;

class SchurFormTest {
    /** Sparse matrices of small whole numbers are often defective, singular or have repeated eigenvalues. */
    @Test
    void solvesLyapunovEquationsOfAwkwardMatrices() {
        SplittableRandom random = new SplittableRandom(4);
        for (int trial = 0; trial < 2000; trial++) {
            int size = 1 + random.nextInt(9);
            double unit = Math.pow(10, random.nextInt(-12, 12));
            DMatrixRMaj a = new DMatrixRMaj(size, size);
            Arrays.setAll(a.data, cell -> random.nextInt(4) == 0 ? unit * random.nextInt(-2, 3) : 0);
            DMatrixRMaj root = new DMatrixRMaj(size, size);
            Arrays.setAll(root.data, cell -> random.nextDouble());
            DMatrixRMaj source = Matrices.product(root, Matrices.transpose(root));
            SchurForm schur = SchurForm.of(a);
            assertTrue(MatrixFeatures_DDRM.isIdentical(
                    a, Matrices.congruence(schur.basis(), schur.triangle()), 1e-12 * unit));

            double shift = 20 * unit;
            DMatrixRMaj x = schur.solveLyapunov(shift, source);
            DMatrixRMaj half = Matrices.product(a, x);
            CommonOps_DDRM.addEquals(half, -shift, x);
            CommonOps_DDRM.addEquals(source, half);
            CommonOps_DDRM.addEquals(source, Matrices.transpose(half));
            assertEquals(0, CommonOps_DDRM.elementMaxAbs(source), 1e-12, "trial " + trial);
        }
    }

    @Test
    void sortingKeepsTheMatrix() {
        DMatrixRMaj a = new DMatrixRMaj(new double[][] {{-9, 2, 5}, {0, -4, 7}, {0, 0, -1}});
        SchurForm sorted = SchurForm.of(a).sorted();
        assertEquals(-1, sorted.triangle().get(0, 0), 1e-13);
        assertEquals(-4, sorted.triangle().get(1, 1), 1e-13);
        assertTrue(MatrixFeatures_DDRM.isIdentical(a, Matrices.congruence(sorted.basis(), sorted.triangle()), 1e-13));
    }
}
