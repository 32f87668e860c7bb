package throng.theory.internal.lna;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import throng.theory.internal.numeric.SchurForm;

/** A state at which the rate equations rest, linearised over the independent counts. */
final class FixedPoint {
    /** A real part below this share of the Jacobian's largest term counts as zero. */
    private static final double NEUTRAL = 1e-10;

    /** Rounding splits a double eigenvalue into a pair this far from the real axis. */
    private static final double NEARLY_REAL = 1e-7;

    enum Kind {
        NODE,
        SPIRAL,
        SADDLE,
        UNSTABLE,
        MARGINAL;

        boolean isStable() {
            return this == NODE || this == SPIRAL;
        }
    }

    final double[] counts;
    final DMatrixRMaj jacobian;
    final DMatrixRMaj diffusion;
    final SchurForm schur;
    final List<Complex_F64> eigenvalues;
    final Kind kind;

    /** The first count that reactions can change and that is zero, or -1. */
    final int extinct;

    /** The laws must have finite slopes at the counts. */
    FixedPoint(Kinetics.Evaluator laws, double time, Reduction reduction, double[] counts) {
        this.counts = counts;
        DMatrixRMaj full = new DMatrixRMaj(counts.length, counts.length);
        double neutral = NEUTRAL * laws.at(time, counts).jacobian(full);
        jacobian = reduction.jacobian(full);
        laws.diffusion(full);
        diffusion = reduction.diffusion(full);
        schur = SchurForm.of(jacobian);
        eigenvalues = schur.eigenvalues();
        double[] growth = eigenvalues.stream().mapToDouble(Complex_F64::getReal).toArray();
        if (Arrays.stream(growth).anyMatch(rate -> rate > neutral)) {
            kind = Arrays.stream(growth).anyMatch(rate -> rate < -neutral) ? Kind.SADDLE : Kind.UNSTABLE;
        } else if (Arrays.stream(growth).anyMatch(rate -> rate >= -neutral)) {
            kind = Kind.MARGINAL;
        } else {
            kind = eigenvalues.stream().anyMatch(FixedPoint::turns) ? Kind.SPIRAL : Kind.NODE;
        }
        int first = -1;
        for (int i = counts.length - 1; i >= 0; i--) {
            first = counts[i] == 0 && reduction.moves(i) ? i : first;
        }
        extinct = first;
    }

    static boolean turns(Complex_F64 eigenvalue) {
        return Math.abs(eigenvalue.imaginary) > NEARLY_REAL * Math.abs(eigenvalue.real);
    }
}
