package throng.theory.internal.lna;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import throng.Report;
import throng.internal.signal.Segments;
import throng.internal.tables.Tables;
import throng.theory.internal.numeric.Matrices;
import throng.theory.internal.numeric.SchurForm;

/**
 * The spectra of a process with lagged covariance C(τ) = L e^(Tτ) R. The transform over τ ≥ 0 is L (iω − T)⁻¹ R, and its
 * adjoint gives the rest. For samples DT apart the sum over lags is a geometric series, z L (z − e^(T·DT))⁻¹ R with
 * z = e^(iω·DT), so all aliases are folded in exactly. For one thread.
 */
final class PredictedSpectra {
    private final SchurForm drift;
    private final SchurForm oneStep;
    private final double[][] left;
    private final double[][] rightColumns;
    private final DMatrixRMaj atOnce;
    private final double[] solvedRe;
    private final double[] solvedIm;

    PredictedSpectra(SchurForm drift, SchurForm oneStep, DMatrixRMaj left, DMatrixRMaj right, DMatrixRMaj atOnce) {
        this.drift = drift;
        this.oneStep = oneStep;
        this.left = left.get2DData();
        this.rightColumns = Matrices.transpose(right).get2DData();
        this.atOnce = atOnce;
        solvedRe = new double[left.numCols];
        solvedIm = new double[left.numCols];
    }

    /** Returns a variable's power in continuous time. */
    double power(int variable, double omega) {
        drift.solveShifted(0, omega, rightColumns[variable], solvedRe, solvedIm);
        return Math.max(0, 2 * Matrices.dot(left[variable], solvedRe, 0));
    }

    void report(Segments segments, List<String> names, Report report) {
        int size = names.size();
        double[][][] real = new double[segments.bins()][size][size];
        double[][][] imaginary = new double[segments.bins()][size][size];
        for (int bin = 0; bin < segments.bins(); bin++) {
            fold(segments.omega(bin), segments.step(), real[bin], imaginary[bin]);
        }
        for (int a = 0; a < size; a++) {
            for (int bin = 0; bin < segments.bins(); bin++) {
                double omega = segments.omega(bin);
                Report.Row row = report.row(Tables.SPECTRUM).add(names.get(a)).add(omega);
                row.add(Math.max(0, real[bin][a][a])).add(Double.NaN).add(power(a, omega));
            }
            for (int b = a + 1; b < size; b++) {
                for (int bin = 0; bin < segments.bins(); bin++) {
                    double re = real[bin][a][b];
                    double im = imaginary[bin][a][b];
                    double powers = real[bin][a][a] * real[bin][b][b];
                    Report.Row row = report.row(Tables.CROSS_SPECTRUM).add(names.get(a));
                    row.add(names.get(b)).add(segments.omega(bin)).add(re).add(im);
                    row.add(powers > 0 ? Math.min(1, (re * re + im * im) / powers) : Double.NaN);
                }
            }
        }
    }

    private void fold(double omega, double step, double[][] real, double[][] imaginary) {
        double cos = StrictMath.cos(omega * step);
        double sin = StrictMath.sin(omega * step);
        for (int b = 0; b < left.length; b++) {
            oneStep.solveShifted(cos, sin, rightColumns[b], solvedRe, solvedIm);
            for (int a = 0; a < left.length; a++) {
                double re = Matrices.dot(left[a], solvedRe, 0);
                double im = Matrices.dot(left[a], solvedIm, 0);
                // Both halves hold lag 0.
                double halfRe = step * (cos * re - sin * im - atOnce.get(a, b) / 2);
                double halfIm = step * (cos * im + sin * re);
                real[a][b] += halfRe;
                real[b][a] += halfRe;
                imaginary[a][b] += halfIm;
                imaginary[b][a] -= halfIm;
            }
        }
    }
}
