package throng.theory.internal.master;

import static java.lang.Double.NaN;

import java.util.Arrays;
import java.util.stream.IntStream;
import throng.Report;
import throng.internal.tables.Tables;

/** Writes the net flux along each edge, and what the fluxes say of detailed balance and entropy production. */
final class Currents {
    /** Two fluxes that differ by less than this share are equal. */
    private static final double BALANCED = 1e-10;

    /** Smaller probabilities have lost their digits to underflow. */
    private static final double UNDERFLOW = 1e-200;

    private Currents() {}

    /** Edges into states without probability, such as extinction, count as currents but produce no entropy. */
    static void report(Generator generator, int states, double[] probabilities, Report report) {
        Edges out = generator.out;
        Edges in = generator.in;
        double entropy = 0;
        for (int from = 0; from < states; from++) {
            int[] neighbours = IntStream.concat(
                            Arrays.stream(out.other, out.start[from], out.start[from + 1]),
                            Arrays.stream(in.other, in.start[from], in.start[from + 1]))
                    .toArray();
            Arrays.sort(neighbours);
            int previous = from;
            for (int to : neighbours) {
                if (to <= previous || to >= states) {
                    continue;
                }
                previous = to;
                double forth = probabilities[from] * out.between(from, to);
                double back = probabilities[to] * out.between(to, from);
                double net = Math.abs(forth - back) <= BALANCED * (forth + back) ? 0 : forth - back;
                report.row(Tables.CURRENTS).add(from).add(to).add(net);
                if (net != 0 && Math.min(probabilities[from], probabilities[to]) > UNDERFLOW) {
                    entropy += net * StrictMath.log(forth / back);
                }
            }
        }
        Report.Row row =
                report.row(Tables.STABILITY).add((String) null).add(NaN).add(NaN);
        row.add(entropy == 0 ? 1 : 0).add(NaN).add(NaN).add(entropy).add(NaN).add(NaN);
    }
}
