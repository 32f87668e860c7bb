package throng.internal.lanes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import throng.internal.codegen.Row;

/**
 * The part of {@link SumCaps} that goes lane by lane, between a step and its {@link Scatter}: it tests doubtful firings
 * against the true sum, and moves the caps that terms have left. Immutable, since all it knows of a lane is in rows.
 *
 * <p>A new cap updates one column of the sums, and they are added up afresh before rounding can matter. Intervals widen
 * with each move and narrow with each test, which balances the two costs. While a weight or a term is negative or not
 * finite they have no width, and the sums are the true ones.
 */
final class CapReview {
    private static final double FIRST_GAP = 0.125;
    private static final double LEAST_GAP = 1.0 / 64;
    private static final double MOST_GAP = 0.5;
    private static final double GAP_AFTER_MOVE = 1.04;
    private static final double GAP_AFTER_TEST = 0.99;
    private static final double MOST_ROUNDINGS = 1024;

    /** One sum's weights, or one term's, each with the row of its term or its sum. */
    private static final class Line {
        final int[] partners;
        final double[] values;

        /** Where a weight's row starts, or -1 if it is fixed. */
        final int[] rows;

        final boolean allFixed;

        Line(List<SumCaps.Weight> weights, int[] partners) {
            this.partners = partners;
            values = weights.stream().mapToDouble(SumCaps.Weight::value).toArray();
            rows = weights.stream()
                    .map(SumCaps.Weight::row)
                    .mapToInt(row -> row == null ? -1 : row.start())
                    .toArray();
            allFixed = Arrays.stream(rows).allMatch(row -> row < 0);
        }

        double weight(int i, double[] reals, int lane) {
            return allFixed || rows[i] < 0 ? values[i] : reals[rows[i] + lane];
        }

        double addUp(double[] reals, int lane) {
            double sum = 0;
            for (int i = 0; i < partners.length; i++) {
                sum += weight(i, reals, lane) * reals[partners[i] + lane];
            }
            return sum;
        }
    }

    private final Line[] sumsOfTerms;
    private final Line[] sumsOfCaps;
    private final Line[] columns;
    private final int[] terms;
    private final int[] caps;
    private final int[] sums;
    private final int share;
    private final int uniform;
    private final int fresh;
    private final int error;
    private final Scatter scatter;

    /** For each of the scatter's outcomes the number of its sum, or -1. */
    private final int[] sumOfOutcome;

    CapReview(SumCaps rows, Scatter scatter) {
        this.scatter = scatter;
        terms = starts(rows.termRows);
        caps = starts(rows.capRows);
        sums = starts(rows.sumRows);
        share = rows.share.start();
        uniform = rows.uniform.start();
        fresh = rows.fresh.start();
        error = rows.error.start();
        sumsOfTerms = linesOver(terms, rows.weights);
        sumsOfCaps = linesOver(caps, rows.weights);
        columns = linesOver(sums, transposed(rows.weights, terms.length));
        sumOfOutcome = new int[scatter.nothing()];
        Arrays.setAll(sumOfOutcome, outcome -> {
            int reaction = scatter.reaction(outcome);
            return reaction < rows.sumOf.length ? rows.sumOf[reaction] : -1;
        });
    }

    private static int[] starts(Row[] rows) {
        return Arrays.stream(rows).mapToInt(Row::start).toArray();
    }

    private static Line[] linesOver(int[] starts, List<List<SumCaps.Weight>> lines) {
        return lines.stream()
                .map(line -> new Line(
                        line,
                        line.stream().mapToInt(weight -> starts[weight.index()]).toArray()))
                .toArray(Line[]::new);
    }

    private static List<List<SumCaps.Weight>> transposed(List<List<SumCaps.Weight>> lines, int terms) {
        List<List<SumCaps.Weight>> columns = new ArrayList<>();
        for (int term = 0; term < terms; term++) {
            columns.add(new ArrayList<>());
        }
        for (int sum = 0; sum < lines.size(); sum++) {
            for (SumCaps.Weight weight : lines.get(sum)) {
                columns.get(weight.index()).add(new SumCaps.Weight(sum, weight.value(), weight.row()));
            }
        }
        return columns;
    }

    /** Makes a lane's next step find its caps outdated, and start them afresh. */
    void reset(double[] reals, int lane) {
        reals[caps[0] + lane] = Double.NaN;
        reals[share + lane] = 1;
        reals[fresh + lane] = 0;
    }

    /** Cancels a flagged lane's firing if it does not stand. */
    void review(double[] reals, int lane) {
        if (reals[uniform + lane] == SumCaps.OUTDATED) {
            moveCaps(reals, lane);
            scatter.cancel(reals, lane);
        } else if (reals[uniform + lane] > reals[share + lane]
                && !stands(sumOfOutcome[scatter.outcome(reals, lane)], reals, lane)) {
            scatter.cancel(reals, lane);
        }
    }

    private boolean stands(int sum, double[] reals, int lane) {
        if (sum < 0) {
            return true;
        }
        scaleGap(GAP_AFTER_TEST, reals, lane);
        return reals[uniform + lane] * reals[sums[sum] + lane] < sumsOfTerms[sum].addUp(reals, lane);
    }

    private void scaleGap(double factor, double[] reals, int lane) {
        double gap = factor * (1 - reals[share + lane]);
        reals[share + lane] = 1 - (gap < LEAST_GAP ? LEAST_GAP : gap > MOST_GAP ? MOST_GAP : gap);
    }

    private void moveCaps(double[] reals, int lane) {
        reals[fresh + lane] = 1;
        double least = reals[share + lane];
        if (least == 1) {
            startAfresh(reals, lane);
            return;
        }
        scaleGap(GAP_AFTER_MOVE, reals, lane);
        double stretch = stretch(reals, lane);
        double roundings = reals[error + lane];
        for (int term = 0; term < terms.length; term++) {
            double value = reals[terms[term] + lane];
            double cap = reals[caps[term] + lane];
            if (!(least * cap <= value && value <= cap)) {
                double next = stretch * value;
                // What is left after a subtraction keeps the errors of the whole.
                roundings = (roundings + 1) * (next < cap ? cap / next : 1);
                if (!isOrdinary(next) || !(roundings <= MOST_ROUNDINGS)) {
                    recapAll(reals, lane, true);
                    return;
                }
                reals[caps[term] + lane] = next;
                updateColumn(columns[term], next - cap, reals, lane);
            }
        }
        reals[error + lane] = roundings;
    }

    /** Returns the cap that puts a term of 1 in the middle of its interval. */
    private double stretch(double[] reals, int lane) {
        return 2 / (1 + reals[share + lane]);
    }

    private static void updateColumn(Line column, double change, double[] reals, int lane) {
        for (int i = 0; i < column.partners.length; i++) {
            reals[column.partners[i] + lane] += column.weight(i, reals, lane) * change;
        }
    }

    private void startAfresh(double[] reals, int lane) {
        boolean ordinary = true;
        for (Line line : sumsOfCaps) {
            for (int i = 0; i < line.partners.length; i++) {
                ordinary &= isOrdinary(line.weight(i, reals, lane));
            }
        }
        reals[share + lane] = 1 - FIRST_GAP;
        recapAll(reals, lane, ordinary);
    }

    private void recapAll(double[] reals, int lane, boolean ordinaryWeights) {
        boolean ordinary = ordinaryWeights;
        for (int term : terms) {
            ordinary &= isOrdinary(2 * reals[term + lane]);
        }
        if (!ordinary) {
            reals[share + lane] = 1;
        }
        double stretch = stretch(reals, lane);
        for (int term = 0; term < terms.length; term++) {
            reals[caps[term] + lane] = stretch * reals[terms[term] + lane];
        }
        for (int sum = 0; sum < sums.length; sum++) {
            reals[sums[sum] + lane] = sumsOfCaps[sum].addUp(reals, lane);
        }
        reals[error + lane] = 0;
    }

    private static boolean isOrdinary(double number) {
        return number >= 0 && number < Double.POSITIVE_INFINITY;
    }
}
