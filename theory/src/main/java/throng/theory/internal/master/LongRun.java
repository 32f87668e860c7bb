package throng.theory.internal.master;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import throng.InputException;

/**
 * Where a chain ends up, among the states from which a condition can still be met. If it can leave those for good, this
 * is the quasi-stationary distribution and its rate of decay. Both eigenvectors come by inverse iteration.
 *
 * <p>Every state is given a vanishing leak, which makes the generator invertible. So the same iteration serves a chain
 * with one stationary distribution, or with many absorbing states among which the start decides. The faces of a
 * truncation reflect.
 */
final class LongRun {
    private static final double VANISHING = 1e-100;
    private static final double CONVERGED = 1e-13;

    /** Enough for what is only passed through to underflow to zero. */
    private static final int LEAST_ITERATIONS = 6;

    private static final int MOST_ITERATIONS = 20_000;
    private static final double MOST_ITERATION_WORK = 1e10;
    private static final double MOST_OPERATIONS = 2e11;

    /** The distribution at the end of a long run that can still meet the condition. */
    final double[] distribution;

    /** Each state's chance, up to a factor, of meeting the condition much later. */
    final double[] prospects;

    final double decayRate;

    /** The greatest share of time spent at each face of the truncation, in the end or on the way there. */
    final double[] edgeShares;

    private LongRun(double[] distribution, double[] prospects, double decayRate, double[] edgeShares) {
        this.distribution = distribution;
        this.prospects = prospects;
        this.decayRate = decayRate;
        this.edgeShares = edgeShares;
    }

    /** Returns nothing if the condition cannot be met, or the iteration does not settle. */
    static Optional<LongRun> of(StateSpace space, Generator generator, double[] start, int[] wanted) {
        boolean[] reached = new boolean[space.length()];
        boolean[] hopeful = new boolean[space.length()];
        double[] goal = new double[space.length()];
        IntStream.range(0, space.states()).forEach(state -> reached[state] = start[state] > 0);
        for (int state : wanted) {
            hopeful[state] = true;
            goal[state] = 1;
        }
        generator.out.spread(reached, space.states());
        generator.in.spread(hopeful, space.states());
        generator.requireSound(state -> reached[state]);
        int[] alive = IntStream.range(0, space.states())
                .filter(state -> reached[state] && hopeful[state])
                .toArray();
        return alive.length == 0
                ? Optional.empty()
                : new Search(space, generator, alive).run(start, goal, wanted.length == space.states());
    }

    private static final class Search {
        private final StateSpace space;
        private final Edges out;
        private final int[] order;
        private final double[] deaths;
        private final Elimination factors;
        private final double mostIterations;

        Search(StateSpace space, Generator generator, int[] alive) {
            this.space = space;
            out = generator.out;
            Dissection dissection = new Dissection(generator, space.index(), alive);
            if (dissection.operations() > MOST_OPERATIONS
                    || Double.BYTES * dissection.entries()
                            > 0.5 * (double) Runtime.getRuntime().maxMemory()) {
                throw new InputException("The stationary distribution over " + alive.length + " states would take more"
                        + " than 2e11 operations or half the memory, which is the limit. Use --method lna, or leave out"
                        + " the stationary statistics.");
            }
            order = dissection.order.toIntArray();
            deaths = new double[order.length];
            for (int place = 0; place < order.length; place++) {
                for (int edge = out.start[order[place]]; edge < out.start[order[place] + 1]; edge++) {
                    boolean dies = out.other[edge] < space.states() && dissection.position[out.other[edge]] < 0;
                    deaths[place] += dies ? out.rate[edge] : 0;
                }
            }
            factors = new Elimination(
                    generator,
                    dissection,
                    Arrays.stream(deaths).map(rate -> rate + VANISHING).toArray());
            mostIterations = Math.min(MOST_ITERATIONS, MOST_ITERATION_WORK / dissection.entries());
        }

        Optional<LongRun> run(double[] start, double[] goal, boolean certain) {
            double[] left = inOrder(start);
            double[] right = inOrder(goal);
            factors.solveLeft(left);
            double[] visited = left.clone();
            if (!settle(left, factors::solveLeft) || (!certain && !settle(right, factors::solveRight))) {
                return Optional.empty();
            }
            double[] shares = edgeShares(left);
            // A face that reflects can send back what would have escaped for ever.
            Arrays.setAll(visited, place -> left[place] == 0 ? visited[place] : 0);
            if (Arrays.stream(visited).sum() > VANISHING) {
                double[] onTheWay = edgeShares(visited);
                Arrays.setAll(shares, face -> Math.max(shares[face], onTheWay[face]));
            }
            double decayRate = IntStream.range(0, order.length)
                    .mapToDouble(place -> left[place] * deaths[place])
                    .sum();
            return Optional.of(new LongRun(byState(left), byState(right), decayRate, shares));
        }

        private boolean settle(double[] vector, Consumer<double[]> solve) {
            normalise(vector);
            for (int iteration = 1; iteration <= mostIterations; iteration++) {
                double[] before = vector.clone();
                solve.accept(vector);
                normalise(vector);
                double change = IntStream.range(0, vector.length)
                        .mapToDouble(i -> Math.abs(vector[i] - before[i]))
                        .sum();
                if (change < CONVERGED && iteration >= LEAST_ITERATIONS) {
                    return true;
                }
            }
            return false;
        }

        private static void normalise(double[] vector) {
            double total = Arrays.stream(vector).sum();
            Arrays.setAll(vector, i -> vector[i] / total);
        }

        private double[] edgeShares(double[] weights) {
            double total = Arrays.stream(weights).sum();
            double[] shares = new double[space.length() - space.states()];
            for (int place = 0; place < order.length; place++) {
                for (int edge = out.start[order[place]]; edge < out.start[order[place] + 1]; edge++) {
                    if (out.other[edge] >= space.states()) {
                        shares[out.other[edge] - space.states()] += weights[place] / total;
                    }
                }
            }
            return shares;
        }

        private double[] inOrder(double[] byState) {
            return Arrays.stream(order).mapToDouble(state -> byState[state]).toArray();
        }

        private double[] byState(double[] inOrder) {
            double[] byState = new double[space.length()];
            for (int place = 0; place < order.length; place++) {
                byState[order[place]] = inOrder[place];
            }
            return byState;
        }
    }
}
