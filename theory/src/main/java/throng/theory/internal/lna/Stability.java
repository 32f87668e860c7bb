package throng.theory.internal.lna;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import throng.Report;
import throng.internal.tables.Tables;
import throng.theory.internal.numeric.Matrices;

/**
 * Writes a fixed point's {@code matrices}, {@code eigenvalues} and {@code stability}. Irreversibility S = AΣ + B/2 and
 * circulation Φ = SΣ⁻¹ follow Wang, Qian and Qian (arXiv:1112.4768); the gain in variance follows Ghose and Adhikari
 * (2010).
 */
final class Stability {
    /** Irreversibility below this share of the terms that make it up is a rounding error. */
    private static final double BALANCED = 1e-9;

    private final FixedPoint point;
    private final List<String> names;
    private final Report report;
    private double detailedBalance = Double.NaN;
    private double frequency = Double.NaN;
    private double entropyProduction = Double.NaN;
    private double varianceGain = Double.NaN;

    Stability(FixedPoint point, List<String> names, Report report) {
        this.point = point;
        this.names = names;
        this.report = report;
        write("jacobian", point.jacobian);
        write("diffusion", point.diffusion);
        write("jacobian", point.eigenvalues);
    }

    void addFluctuations(DMatrixRMaj covariance) {
        DMatrixRMaj drift = Matrices.product(point.jacobian, covariance);
        // By the Lyapunov equation B/2 cancels the symmetric part of AΣ.
        DMatrixRMaj irreversibility = new DMatrixRMaj(names.size(), names.size());
        boolean balanced = true;
        for (int i = 0; i < names.size(); i++) {
            for (int j = 0; j < names.size(); j++) {
                double entry = (drift.get(i, j) - drift.get(j, i)) / 2;
                irreversibility.set(i, j, entry);
                double terms = Math.abs(point.jacobian.get(i, i)) + Math.abs(point.jacobian.get(j, j));
                balanced &=
                        Math.abs(entry) <= BALANCED * terms * Math.sqrt(covariance.get(i, i) * covariance.get(j, j));
            }
        }
        if (balanced) {
            irreversibility.zero();
        }
        detailedBalance = balanced ? 1 : 0;
        write("covariance", covariance);
        write("irreversibility", irreversibility);
        Matrices.inverseRoot(covariance).ifPresent(whitening -> addCirculation(whitening, irreversibility));
        if (point.schur.hasRealSpectrum() && !names.isEmpty()) {
            varianceGain = CommonOps_DDRM.trace(covariance) / traceIfNormal();
        }
    }

    /** With Σ⁻¹ = WᵀW, Φ is similar to the antisymmetric W S Wᵀ, whose singular values are its frequencies, twice. */
    private void addCirculation(DMatrixRMaj whitening, DMatrixRMaj irreversibility) {
        DMatrixRMaj half = Matrices.product(irreversibility, Matrices.transpose(whitening));
        write("circulation", Matrices.product(half, whitening));
        double[] frequencies = SingularOps_DDRM.singularValues(Matrices.product(whitening, half));
        List<Complex_F64> eigenvalues = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            int mirror = names.size() - 1 - i;
            eigenvalues.add(new Complex_F64(
                    0, Integer.signum(mirror - i) * frequencies[2 * Math.min(i, mirror)] + 0.0));
        }
        write("circulation", eigenvalues);
        frequency = eigenvalues.get(0).imaginary;
        // 2 trace(Φᵀ B⁻¹ Φ Σ), as a sum of squares.
        entropyProduction = Matrices.inverseRoot(point.diffusion)
                .map(root -> 2 * Math.pow(NormOps_DDRM.normF(Matrices.product(root, half)), 2))
                .orElse(Double.NaN);
    }

    /** Returns trace Σ for the normal matrix with the Jacobian's eigenvalues and Schur vectors, slowest first. */
    private double traceIfNormal() {
        DMatrixRMaj basis = point.schur.sorted().basis();
        DMatrixRMaj noise = Matrices.congruence(Matrices.transpose(basis), point.diffusion);
        double trace = 0;
        for (int i = 0; i < names.size(); i++) {
            trace -= noise.get(i, i) / (2 * point.eigenvalues.get(i).real);
        }
        return trace;
    }

    void finish() {
        Optional<Complex_F64> ringing =
                point.eigenvalues.stream().filter(FixedPoint::turns).max(Comparator.comparingDouble(Stability::ratio));
        double trace =
                point.eigenvalues.stream().mapToDouble(Complex_F64::getReal).sum();
        report.row(Tables.STABILITY)
                .add(point.kind.name().toLowerCase(Locale.ROOT))
                .add(ringing.map(Stability::ratio).orElse(0.0))
                .add(ringing.map(value -> 2 * Math.PI / Math.abs(value.imaginary))
                        .orElse(Double.NaN))
                .add(detailedBalance)
                .add(frequency)
                .add(frequency / Math.abs(trace))
                .add(entropyProduction)
                .add(point.schur.departureFromNormality())
                .add(varianceGain);
    }

    private static double ratio(Complex_F64 eigenvalue) {
        return Math.abs(eigenvalue.imaginary / eigenvalue.real);
    }

    private void write(String name, DMatrixRMaj matrix) {
        for (int i = 0; i < names.size(); i++) {
            for (int j = 0; j < names.size(); j++) {
                report.row(Tables.MATRICES)
                        .add(name)
                        .add(names.get(i))
                        .add(names.get(j))
                        .add(matrix.get(i, j) + 0.0);
            }
        }
    }

    private void write(String name, List<Complex_F64> eigenvalues) {
        for (Complex_F64 value : eigenvalues) {
            report.row(Tables.EIGENVALUES).add(name).add(value.real).add(value.imaginary);
        }
    }
}
