package throng.theory.internal.master;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import throng.theory.internal.master.Dissection.Front;
import throng.theory.internal.numeric.Matrices;

/**
 * Factors minus the generator of a chain that leaks, one dense front at a time. As in the method of Grassmann, Taksar
 * and Heyman (1985, doi:10.1287/opre.33.5.1107), a pivot is the sum of what leaves its state and never a difference, so
 * the rarest state and the slowest decay keep their digits. Vectors are indexed by position in the order of
 * elimination.
 */
final class Elimination {
    /** Smaller multipliers would only lead into the slow arithmetic of subnormal numbers. */
    private static final double UNDERFLOW = 1e-280;

    /** What eliminating a front adds to the rates among the rest of its states. */
    private static final class Remainder {
        final Front front;
        final double[][] rows;

        Remainder(Front front, double[][] rows) {
            this.front = front;
            this.rows = rows;
        }
    }

    private final List<Front> fronts;
    private final double[] pivots;

    /** For each front, multipliers to the left of the diagonal and, in the pivots' rows, rates to the right. */
    private final double[][][] factors;

    /** Edges to states outside the dissection are ignored; {@code leaks} says what each state loses instead. */
    Elimination(Generator generator, Dissection dissection, double[] leaks) {
        fronts = dissection.fronts;
        pivots = new double[leaks.length];
        factors = new double[fronts.size()][][];
        double[] leak = leaks.clone();
        int[] local = new int[leaks.length];
        Deque<Remainder> remainders = new ArrayDeque<>();
        for (int f = 0; f < fronts.size(); f++) {
            Front front = fronts.get(f);
            int size = front.positions.length;
            for (int i = 0; i < size; i++) {
                local[front.positions[i]] = i;
            }
            double[][] rows = new double[size][size];
            addEdges(generator, dissection, front, local, rows);
            for (int child = 0; child < front.children; child++) {
                add(remainders.pop(), local, rows);
            }
            eliminate(front, rows, leak);
            remainders.push(new Remainder(front, rows));
            factors[f] = new double[size][];
            Arrays.setAll(factors[f], i -> i < front.pivots ? rows[i] : Arrays.copyOf(rows[i], front.pivots));
        }
    }

    private static void addEdges(
            Generator generator, Dissection dissection, Front front, int[] local, double[][] rows) {
        Edges out = generator.out;
        Edges in = generator.in;
        for (int i = 0; i < front.pivots; i++) {
            int state = dissection.order.getInt(front.first + i);
            for (int edge = out.start[state]; edge < out.start[state + 1]; edge++) {
                int to = dissection.position[out.other[edge]];
                if (to >= front.first) {
                    rows[i][local[to]] += out.rate[edge];
                }
            }
            for (int edge = in.start[state]; edge < in.start[state + 1]; edge++) {
                int from = dissection.position[in.other[edge]];
                if (from >= front.first + front.pivots) {
                    rows[local[from]][i] += in.rate[edge];
                }
            }
        }
    }

    private static void add(Remainder remainder, int[] local, double[][] rows) {
        int[] positions = remainder.front.positions;
        for (int i = remainder.front.pivots; i < positions.length; i++) {
            double[] row = rows[local[positions[i]]];
            for (int j = remainder.front.pivots; j < positions.length; j++) {
                row[local[positions[j]]] += remainder.rows[i][j];
            }
        }
    }

    private void eliminate(Front front, double[][] rows, double[] leak) {
        for (int i = 0; i < rows.length; i++) {
            double[] row = rows[i];
            int place = front.positions[i];
            for (int k = 0; k < Math.min(i, front.pivots); k++) {
                double multiplier = row[k] < UNDERFLOW ? 0 : row[k] / pivots[front.first + k];
                row[k] = multiplier;
                if (multiplier > 0) {
                    leak[place] += multiplier * leak[front.first + k];
                    Matrices.addMultiple(row, multiplier, rows[k], k + 1);
                }
            }
            if (i < front.pivots) {
                pivots[place] = leak[place];
                for (int j = i + 1; j < row.length; j++) {
                    pivots[place] += row[j];
                }
            }
        }
    }

    /** Replaces a starting distribution by the time that the chain will spend in each state. */
    void solveLeft(double[] x) {
        for (int f = 0; f < fronts.size(); f++) {
            Front front = fronts.get(f);
            for (int i = 0; i < front.pivots; i++) {
                x[front.first + i] /= pivots[front.first + i];
                scatter(x, front, factors[f][i], i, i + 1, front.positions.length);
            }
        }
        for (int f = fronts.size() - 1; f >= 0; f--) {
            Front front = fronts.get(f);
            for (int i = front.positions.length - 1; i > 0; i--) {
                scatter(x, front, factors[f][i], i, 0, Math.min(i, front.pivots));
            }
        }
    }

    /** Replaces a reward per unit of time in each state by the total that the chain will collect from each. */
    void solveRight(double[] x) {
        for (int f = 0; f < fronts.size(); f++) {
            Front front = fronts.get(f);
            for (int i = 1; i < front.positions.length; i++) {
                gather(x, front, factors[f][i], i, 0, Math.min(i, front.pivots));
            }
        }
        for (int f = fronts.size() - 1; f >= 0; f--) {
            Front front = fronts.get(f);
            for (int i = front.pivots - 1; i >= 0; i--) {
                gather(x, front, factors[f][i], i, i + 1, front.positions.length);
                x[front.first + i] /= pivots[front.first + i];
            }
        }
    }

    private static void scatter(double[] x, Front front, double[] row, int i, int from, int to) {
        double value = x[front.positions[i]];
        for (int j = from; j < to; j++) {
            x[front.positions[j]] += value * row[j];
        }
    }

    private static void gather(double[] x, Front front, double[] row, int i, int from, int to) {
        double sum = 0;
        for (int j = from; j < to; j++) {
            sum += row[j] * x[front.positions[j]];
        }
        x[front.positions[i]] += sum;
    }
}
