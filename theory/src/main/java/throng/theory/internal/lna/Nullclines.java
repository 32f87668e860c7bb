package throng.theory.internal.lna;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import throng.Report;
import throng.internal.tables.Tables;

/** The curves on which each of two independent counts stands still, traced in straight pieces over a mesh of triangles. */
final class Nullclines {
    private static final int CELLS = 96;
    private static final double REACH = 3;

    /** The mesh starts just off the axes, where a drift often vanishes for want of individuals. */
    private static final double OFF_AXIS = 1e-6;

    /** For each node, its two coordinates and then the two drifts. */
    private final double[][][] mesh = new double[CELLS + 1][CELLS + 1][];

    Nullclines(Kinetics.Evaluator laws, double time, Reduction reduction, double[] rest, double[] greatest) {
        int a = reduction.count(0);
        int b = reduction.count(1);
        double[] state = new double[rest.length];
        double[] drift = new double[rest.length];
        for (int i = 0; i <= CELLS; i++) {
            for (int j = 0; j <= CELLS; j++) {
                double x = (i + OFF_AXIS) / CELLS * REACH * Math.max(1, Math.max(rest[a], greatest[a] / 2));
                double y = (j + OFF_AXIS) / CELLS * REACH * Math.max(1, Math.max(rest[b], greatest[b] / 2));
                Arrays.setAll(
                        state,
                        k -> rest[k]
                                + reduction.link().get(k, 0) * (x - rest[a])
                                + reduction.link().get(k, 1) * (y - rest[b]));
                laws.at(time, state).drift(drift);
                boolean possible = Arrays.stream(state).allMatch(count -> count >= 0);
                mesh[i][j] = new double[] {x, y, possible ? drift[a] : Double.NaN, possible ? drift[b] : Double.NaN};
            }
        }
    }

    void report(List<String> names, Report report) {
        for (int variable = 0; variable < 2; variable++) {
            for (int i = 0; i < CELLS; i++) {
                for (int j = 0; j < CELLS; j++) {
                    trace(variable, names, report, mesh[i][j], mesh[i + 1][j], mesh[i][j + 1]);
                    trace(variable, names, report, mesh[i + 1][j + 1], mesh[i + 1][j], mesh[i][j + 1]);
                }
            }
        }
    }

    private static void trace(int variable, List<String> names, Report report, double[]... corners) {
        List<Double> ends = new ArrayList<>();
        for (int side = 0; side < corners.length; side++) {
            double[] from = corners[side];
            double[] to = corners[(side + 1) % corners.length];
            double share = from[2 + variable] / (from[2 + variable] - to[2 + variable]);
            if ((from[2 + variable] > 0) != (to[2 + variable] > 0) && Double.isFinite(share)) {
                ends.add(from[0] + share * (to[0] - from[0]));
                ends.add(from[1] + share * (to[1] - from[1]));
            }
        }
        if (ends.size() == 4) {
            Report.Row row = report.row(Tables.NULLCLINES).add(names.get(variable));
            row.add(names.get(0)).add(names.get(1));
            ends.forEach(end -> row.add(end.doubleValue()));
        }
    }
}
