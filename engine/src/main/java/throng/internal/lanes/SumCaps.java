package throng.internal.lanes;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import throng.internal.codegen.Graph;
import throng.internal.codegen.Lowering;
import throng.internal.codegen.Row;
import throng.internal.graph.LinearSums;
import throng.internal.network.Network;
import throng.model.Expr;

/**
 * Spares the direct method the product of a contact matrix, by thinning as the rejection SSA does (Thanh, Priami and
 * Zunino, 2014, doi:10.1063/1.4896985). Each term of the {@link SumFactors} has a cap in each lane, and laws read the
 * sums of those caps, which seldom change. A firing of such a law stands with the chance that the true sum is of the
 * capped one. A step then costs in proportion to the groups, not to their square. It gains little where most counts are
 * below ten.
 *
 * <p>This is the part on vectors, and the rows. It checks that each term lies between a share of its cap and the cap, and
 * draws the number that decides on a firing. One below that share needs no true sum. {@link CapReview} does the rest.
 */
final class SumCaps {
    /** In place of the uniform number: a term has left its interval, so the step does nothing. */
    static final double OUTDATED = 2;

    private static final int TERMS_PER_STAGE = 8;

    /** For each reaction the number of its sum, or -1. */
    final int[] sumOf;

    final List<Expr.Call> sums;
    final Map<Expr, Integer> terms = new LinkedHashMap<>();

    final Row[] termRows;
    final Row[] capRows;
    final Row[] sumRows;

    /** The least share of its cap that a term may be. */
    final Row share;

    final Row uniform;

    /** 1 if the caps were set just before this step, and so hold even for a term that is NaN; otherwise 0. */
    final Row fresh;

    /** How many roundings the sums of caps may be off by. */
    final Row error;

    /** The weights of each sum. */
    final List<List<Weight>> weights = new ArrayList<>();

    /** A fixed value, or else the row that holds it. The index is that of its term, or in a column that of its sum. */
    record Weight(int index, double value, @Nullable Row row) {}

    private final StepBuilder step;
    private final Graph g;
    private int holds;
    private int settled;

    SumCaps(StepBuilder step, List<Expr.@Nullable Call> factors) {
        this.step = step;
        g = step.graph();
        Network network = step.network();
        sums = List.copyOf(SumFactors.distinct(factors));
        sumOf = factors.stream()
                .mapToInt(sum -> sum == null ? -1 : sums.indexOf(sum))
                .toArray();
        for (Expr.Call sum : sums) {
            List<Weight> line = new ArrayList<>();
            for (Expr summand : sum.arguments()) {
                int term = terms.computeIfAbsent(LinearSums.term(network, summand), unused -> terms.size());
                Expr weight = LinearSums.weight(network, summand);
                Row row = step.coefficientRow(weight);
                line.add(new Weight(term, row == null ? step.fixedValue(weight) : 0, row));
            }
            weights.add(line);
        }
        termRows = new Row[terms.size()];
        capRows = g.newRows(terms.size());
        sumRows = g.newRows(sums.size());
        share = g.newRow();
        uniform = g.newRow();
        fresh = g.newRow();
        error = g.newRow();
    }

    /** Evaluates the terms with one writer and checks them, and makes another read the sums of their caps. */
    void begin(Lowering exact, Lowering capped) {
        int[] values = new int[termRows.length];
        terms.forEach((term, number) -> {
            g.nextMember();
            values[number] = exact.real(term);
            Row count = step.countRow(term);
            termRows[number] = count == null ? g.newRow() : count;
            if (count == null) {
                g.store(termRows[number], values[number]);
            }
        });
        for (int sum = 0; sum < sumRows.length; sum++) {
            List<Weight> line = weights.get(sum);
            int[] factors = line.stream().mapToInt(this::node).toArray();
            int[] summed =
                    line.stream().mapToInt(weight -> values[weight.index()]).toArray();
            capped.define(sums.get(sum), g.loadSum(sumRows[sum], factors, summed));
        }
        checkTerms();
    }

    private int node(Weight weight) {
        Row row = weight.row();
        return row == null ? g.real(weight.value()) : g.load(row);
    }

    private void checkTerms() {
        holds = g.mask(true);
        for (int term = 0; term < termRows.length; term++) {
            if (term % TERMS_PER_STAGE == 0) {
                g.nextMember();
            }
            int value = g.load(termRows[term]);
            int cap = g.load(capRows[term]);
            int floor = g.multiply(g.load(share), cap);
            holds = g.both(holds, g.both(g.lessOrEqual(floor, value), g.lessOrEqual(value, cap)));
        }
        holds = g.either(holds, g.less(g.real(0), g.load(fresh)));
        g.nextMember();
    }

    /** Returns the mask of the lanes whose caps hold. */
    int holds() {
        return holds;
    }

    /** Finds the lanes that need a {@link CapReview}, given the outcome that is left for the {@link Scatter}. */
    void finish(int uniformNumber, int outcome) {
        int[] capped = IntStream.range(0, sumOf.length)
                .filter(reaction -> sumOf[reaction] >= 0)
                .toArray();
        // Outcomes count back from the last reaction, or from a thinned proposal after it.
        double first = 0x1p52 + sumOf.length - (step.isThinned() ? 0 : 1);
        int mayBeCapped = g.both(
                g.lessOrEqual(g.real(first - capped[capped.length - 1]), outcome),
                g.lessOrEqual(outcome, g.real(first - capped[0])));
        int number = g.select(holds, g.select(mayBeCapped, uniformNumber, g.real(0)), g.real(OUTDATED));
        g.store(uniform, number);
        g.store(fresh, g.real(0));
        settled = g.lessOrEqual(number, g.load(share));
    }

    /** Returns the mask of the lanes that need no review. */
    int settled() {
        return settled;
    }
}
