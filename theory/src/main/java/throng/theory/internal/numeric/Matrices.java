package throng.theory.internal.numeric;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;

/** Small operations on dense matrices. Any dimension may be zero. */
public final class Matrices {
    /** A pivot of Cholesky's decomposition below this share of its diagonal entry is a rounding error. */
    private static final double SINGULAR = 1e-12;

    private Matrices() {}

    public static DMatrixRMaj product(DMatrixRMaj a, DMatrixRMaj b) {
        DMatrixRMaj product = new DMatrixRMaj(a.numRows, b.numCols);
        if (a.getNumElements() > 0 && b.getNumElements() > 0) {
            CommonOps_DDRM.mult(a, b, product);
        }
        return product;
    }

    /** Adds a multiple of one row to another, from a column on. */
    public static void addMultiple(double[] row, double factor, double[] source, int from) {
        for (int j = from; j < row.length; j++) {
            row[j] += factor * source[j];
        }
    }

    /** Returns the inner product of two rows, from a column on. */
    public static double dot(double[] a, double[] b, int from) {
        double sum = 0;
        for (int k = from; k < a.length; k++) {
            sum += a[k] * b[k];
        }
        return sum;
    }

    public static DMatrixRMaj transpose(DMatrixRMaj a) {
        return CommonOps_DDRM.transpose(a, new DMatrixRMaj(a.numCols, a.numRows));
    }

    /** Returns map · inner · mapᵀ: the covariance of a linear map's image. */
    public static DMatrixRMaj congruence(DMatrixRMaj map, DMatrixRMaj inner) {
        return product(product(map, inner), transpose(map));
    }

    /** Returns a⁻¹ b, unless a is singular. */
    public static Optional<DMatrixRMaj> solve(DMatrixRMaj a, DMatrixRMaj b) {
        DMatrixRMaj x = new DMatrixRMaj(a.numCols, b.numCols);
        boolean solved = a.numRows == 0 || CommonOps_DDRM.solve(a, b, x);
        return solved && !MatrixFeatures_DDRM.hasUncountable(x) ? Optional.of(x) : Optional.empty();
    }

    /** Returns the inverse of the lower triangular L with L Lᵀ = a, if a is positive definite. */
    public static Optional<DMatrixRMaj> inverseRoot(DMatrixRMaj a) {
        CholeskyDecomposition_F64<DMatrixRMaj> cholesky = DecompositionFactory_DDRM.chol(a.numRows, true);
        if (a.numRows == 0 || !cholesky.decompose(a.copy())) {
            return Optional.empty();
        }
        DMatrixRMaj root = cholesky.getT(null);
        for (int i = 0; i < a.numRows; i++) {
            if (!(root.get(i, i) * root.get(i, i) > SINGULAR * a.get(i, i))) {
                return Optional.empty();
            }
        }
        return solve(root, CommonOps_DDRM.identity(a.numRows));
    }
}
