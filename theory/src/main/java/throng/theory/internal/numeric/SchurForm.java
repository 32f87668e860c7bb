package throng.theory.internal.numeric;

import static throng.theory.internal.numeric.Matrices.dot;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SchurTransformer;
import throng.SimulationException;

/**
 * A real matrix as U T Uᵀ, with U orthogonal and T upper triangular but for a 2 × 2 block for each complex pair of
 * eigenvalues. After this one decomposition a Lyapunov equation costs n³ (the method of Bartels and Stewart, 1972,
 * doi:10.1145/361573.361582) and a resolvent n². Unlike eigenvectors, it is sound for defective and strongly non-normal
 * matrices.
 */
public final class SchurForm {
    private static final double NEGLIGIBLE = 1e-15;
    private static final double SHIFT = 4.7;

    private final int size;
    private final DMatrixRMaj basis;
    private final double[][] upper;

    /** The first row of each diagonal block, and then the size. */
    private final int[] blocks;

    private SchurForm(DMatrixRMaj basis, double[][] upper, int[] blocks) {
        this.size = upper.length;
        this.basis = basis;
        this.upper = upper;
        this.blocks = blocks;
    }

    public static SchurForm of(DMatrixRMaj matrix) {
        int size = matrix.numRows;
        double scale = size == 0 ? 0 : CommonOps_DDRM.elementMaxAbs(matrix);
        if (size < 2 || scale == 0) {
            int[] singles = IntStream.rangeClosed(0, size).toArray();
            return new SchurForm(CommonOps_DDRM.identity(size), matrix.get2DData(), singles);
        }
        // The library measures convergence against the diagonal, which can fail for a cluster of eigenvalues at zero.
        // A shift moves them away, at the price of their relative accuracy.
        return decompose(matrix, scale, 0)
                .or(() -> decompose(matrix, scale, SHIFT))
                .orElseThrow(() ->
                        new SimulationException("The search for eigenvalues did not converge. Try nearby parameters."));
    }

    private static Optional<SchurForm> decompose(DMatrixRMaj matrix, double scale, double shift) {
        double unit = Math.scalb(1.0, Math.getExponent(scale));
        RealMatrix offset = MatrixUtils.createRealIdentityMatrix(matrix.numRows).scalarMultiply(shift);
        RealMatrix scaled = new Array2DRowRealMatrix(matrix.get2DData(), false).scalarMultiply(1 / unit);
        try {
            SchurTransformer schur = new SchurTransformer(scaled.add(offset));
            double[][] upper =
                    schur.getT().subtract(offset).scalarMultiply(unit).getData();
            DMatrixRMaj basis = new DMatrixRMaj(schur.getP().getData());
            return Optional.of(new SchurForm(basis, upper, findBlocks(upper, scale)));
        } catch (MathIllegalStateException notConverged) {
            return Optional.empty();
        }
    }

    /** Also clears the rounding errors that are left below the blocks. */
    private static int[] findBlocks(double[][] upper, double scale) {
        IntStream.Builder starts = IntStream.builder();
        for (int row = 0; row < upper.length; ) {
            double below = row + 1 < upper.length ? Math.abs(upper[row + 1][row]) : 0;
            double next = row + 2 < upper.length ? Math.abs(upper[row + 2][row + 1]) : 0;
            boolean pair = below > NEGLIGIBLE * scale && discriminant(upper, row) < 0;
            // Of two overlapping candidates, one is a rounding error.
            boolean outdone = pair && next > below && discriminant(upper, row + 1) < 0;
            int end = row + (pair && !outdone ? 2 : 1);
            for (int i = end; i < upper.length; i++) {
                upper[i][row] = 0;
                upper[i][end - 1] = 0;
            }
            starts.add(row);
            row = end;
        }
        return starts.add(upper.length).build().toArray();
    }

    private static double discriminant(double[][] upper, int row) {
        double half = (upper[row][row] - upper[row + 1][row + 1]) / 2;
        return half * half + upper[row][row + 1] * upper[row + 1][row];
    }

    /** Returns U. It is shared: do not change it. */
    public DMatrixRMaj basis() {
        return basis;
    }

    /** Returns the eigenvalues by falling real part, then falling imaginary part. */
    public List<Complex_F64> eigenvalues() {
        List<Complex_F64> eigenvalues = new ArrayList<>();
        for (int block = 0; block + 1 < blocks.length; block++) {
            int first = blocks[block];
            if (blocks[block + 1] == first + 1) {
                eigenvalues.add(new Complex_F64(upper[first][first] + 0.0, 0));
            } else {
                double real = (upper[first][first] + upper[first + 1][first + 1]) / 2;
                double imaginary = Math.sqrt(-discriminant(upper, first));
                eigenvalues.add(new Complex_F64(real, imaginary));
                eigenvalues.add(new Complex_F64(real, -imaginary));
            }
        }
        eigenvalues.sort(Comparator.comparingDouble(Complex_F64::getReal)
                .thenComparingDouble(Complex_F64::getImaginary)
                .reversed());
        return eigenvalues;
    }

    /** Returns Henrici's √(‖A‖² − Σ|λ|²) (1962, doi:10.1007/BF01386294), summed from T so that nothing cancels. */
    public double departureFromNormality() {
        double sum = 0;
        for (int block = 0; block + 1 < blocks.length; block++) {
            int first = blocks[block];
            int last = blocks[block + 1] - 1;
            for (int row = first; row <= last; row++) {
                for (int column = last + 1; column < size; column++) {
                    sum += upper[row][column] * upper[row][column];
                }
            }
            if (last > first) {
                double unequal = upper[first][first] - upper[last][last];
                double unbalanced = upper[first][last] + upper[last][first];
                sum += unequal * unequal + unbalanced * unbalanced;
            }
        }
        return Math.sqrt(sum);
    }

    public boolean hasRealSpectrum() {
        return blocks.length == size + 1;
    }

    /** For a real spectrum, returns the form whose diagonal is in the order of {@link #eigenvalues()}. */
    public SchurForm sorted() {
        SchurForm sorted = new SchurForm(basis.copy(), new DMatrixRMaj(upper).get2DData(), blocks);
        for (int placed = 1; placed < size; placed++) {
            for (int i = placed - 1; i >= 0 && sorted.upper[i][i] < sorted.upper[i + 1][i + 1]; i--) {
                sorted.swap(i);
            }
        }
        return sorted;
    }

    /** Rotates the eigenvector of diagonal entry i + 1 into place i. */
    private void swap(int i) {
        double gap = upper[i + 1][i + 1] - upper[i][i];
        double length = Math.hypot(upper[i][i + 1], gap);
        double cos = upper[i][i + 1] / length;
        double sin = gap / length;
        for (int k = 0; k < size; k++) {
            double above = upper[i][k];
            upper[i][k] = cos * above + sin * upper[i + 1][k];
            upper[i + 1][k] = cos * upper[i + 1][k] - sin * above;
        }
        for (int k = 0; k < size; k++) {
            double left = upper[k][i];
            upper[k][i] = cos * left + sin * upper[k][i + 1];
            upper[k][i + 1] = cos * upper[k][i + 1] - sin * left;
            left = basis.get(k, i);
            basis.set(k, i, cos * left + sin * basis.get(k, i + 1));
            basis.set(k, i + 1, cos * basis.get(k, i + 1) - sin * left);
        }
        upper[i + 1][i] = 0;
    }

    /** Returns the form of e^(A·time), which has the same basis and blocks. */
    public SchurForm exponential(double time) {
        if (size == 0) {
            return this;
        }
        Array2DRowRealMatrix triangle = new Array2DRowRealMatrix(upper, false);
        return new SchurForm(
                basis,
                MatrixUtils.matrixExponential(triangle.scalarMultiply(time)).getData(),
                blocks);
    }

    /** Returns T. */
    public DMatrixRMaj triangle() {
        return size == 0 ? new DMatrixRMaj(0, 0) : new DMatrixRMaj(upper);
    }

    /** Solves (A − shift) X + X (A − shift)ᵀ + source = 0 for a symmetric source. */
    public DMatrixRMaj solveLyapunov(double shift, DMatrixRMaj source) {
        double[][] solution =
                Matrices.congruence(Matrices.transpose(basis), source).get2DData();
        double[] known = new double[4];
        for (int rows = blocks.length - 2; rows >= 0; rows--) {
            for (int columns = blocks.length - 2; columns >= rows; columns--) {
                for (int cell = 0; cell < 4; cell++) {
                    int i = blocks[rows] + cell / 2;
                    int j = blocks[columns] + cell % 2;
                    known[cell] = i >= blocks[rows + 1] || j >= blocks[columns + 1]
                            ? 0
                            : -solution[i][j]
                                    - dot(upper[i], solution[j], blocks[rows + 1])
                                    - dot(upper[j], solution[i], blocks[columns + 1]);
                }
                solveBlock(rows, columns, shift, known, solution);
            }
        }
        return size == 0 ? source : Matrices.congruence(basis, new DMatrixRMaj(solution));
    }

    /** By Cayley and Hamilton, P X + X Q = R is (P² + P tr Q + det Q) X = P R + R adj Q. */
    private void solveBlock(int rows, int columns, double shift, double[] known, double[][] solution) {
        Square p = block(rows, shift);
        Square q = block(columns, shift).transposed();
        Square r = new Square(known[0], known[1], known[2], known[3]);
        Square left = p.times(p.plus(Square.scalar(q.a() + q.d()))).plus(Square.scalar(q.determinant()));
        Square x = left.adjugate().times(p.times(r).plus(r.times(q.adjugate())));
        for (int i = blocks[rows]; i < blocks[rows + 1]; i++) {
            for (int j = blocks[columns]; j < blocks[columns + 1]; j++) {
                solution[i][j] = x.get(i - blocks[rows], j - blocks[columns]) / left.determinant();
                solution[j][i] = solution[i][j];
            }
        }
    }

    /** A single eigenvalue is padded to a multiple of the identity. */
    private Square block(int block, double shift) {
        int i = blocks[block];
        return blocks[block + 1] == i + 1
                ? Square.scalar(upper[i][i] - shift)
                : new Square(upper[i][i] - shift, upper[i][i + 1], upper[i + 1][i], upper[i + 1][i + 1] - shift);
    }

    /** Solves (z − T) x = b for z = re + i·im and a real b. */
    public void solveShifted(double re, double im, double[] b, double[] xRe, double[] xIm) {
        for (int block = blocks.length - 2; block >= 0; block--) {
            int i = blocks[block];
            int end = blocks[block + 1];
            double uRe = b[i] + dot(upper[i], xRe, end);
            double uIm = dot(upper[i], xIm, end);
            double a = re - upper[i][i];
            if (end == i + 1) {
                divide(uRe, uIm, a, im, xRe, xIm, i);
                continue;
            }
            double vRe = b[i + 1] + dot(upper[i + 1], xRe, end);
            double vIm = dot(upper[i + 1], xIm, end);
            double d = re - upper[i + 1][i + 1];
            double above = upper[i][i + 1];
            double below = upper[i + 1][i];
            double detRe = a * d - im * im - above * below;
            double detIm = (a + d) * im;
            divide(d * uRe - im * uIm + above * vRe, d * uIm + im * uRe + above * vIm, detRe, detIm, xRe, xIm, i);
            divide(a * vRe - im * vIm + below * uRe, a * vIm + im * vRe + below * uIm, detRe, detIm, xRe, xIm, i + 1);
        }
    }

    private static void divide(double re, double im, double byRe, double byIm, double[] xRe, double[] xIm, int i) {
        double norm = byRe * byRe + byIm * byIm;
        xRe[i] = (re * byRe + im * byIm) / norm;
        xIm[i] = (im * byRe - re * byIm) / norm;
    }
}
