package throng.theory.internal.master;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import throng.internal.formula.Formula;
import throng.theory.internal.common.Stage;

/**
 * The states that a run can reach without leaving a box, in lexicographic order. After them comes one sink for each
 * face of the box, which collects the probability that leaves: the finite state projection (Munsky and Khammash, 2006,
 * doi:10.1063/1.2145882).
 */
final class StateSpace {
    private final Jumps jumps;
    private final Formula held;
    private final Box box;
    private final int[] scratch;
    private StateIndex index;
    private boolean truncated;

    private StateSpace(Jumps jumps, Formula held, Box box) {
        this.jumps = jumps;
        this.held = held;
        this.box = box;
        scratch = new int[jumps.axes()];
        index = new StateIndex(jumps.axes());
        index.add(scratch);
    }

    /** Returns nothing if there are more states than the limit. Nothing happens in those where {@code held} holds. */
    static Optional<StateSpace> explore(Jumps jumps, List<Stage> stages, Formula held, Box box, int limit) {
        StateSpace space = new StateSpace(jumps, held, box);
        for (Stage stage : stages) {
            if (!stage.resets().isEmpty()) {
                space.addImages(space.cursor(stage));
            }
            if (!space.addReachable(space.cursor(stage), limit)) {
                return Optional.empty();
            }
        }
        space.index = space.index.sorted();
        return Optional.of(space);
    }

    private void addImages(Jumps.Cursor cursor) {
        for (int state = index.size() - 1; state >= 0; state--) {
            cursor.moveTo(index, state);
            if (!cursor.isHeld()) {
                cursor.afterResets().ifPresent(this::add);
            }
        }
    }

    /** A law that drifts in time is taken to be positive at some moment, wherever its reaction has the reactants. */
    private boolean addReachable(Jumps.Cursor cursor, int limit) {
        double[] rates = new double[jumps.reactions()];
        for (int state = 0; state < index.size() && index.size() <= limit; state++) {
            cursor.moveTo(index, state);
            if (jumps.hasIncidences()) {
                add(cursor.afterSample());
            }
            if (!cursor.isHeld()) {
                cursor.rates(rates);
                for (int reaction = 0; reaction < rates.length && index.size() <= limit; reaction++) {
                    if (mayFire(cursor, reaction, rates[reaction])) {
                        add(cursor.after(reaction));
                    }
                }
            }
        }
        return index.size() <= limit;
    }

    boolean mayFire(Jumps.Cursor cursor, int reaction, double rate) {
        return (rate > 0 || jumps.drifts(reaction)) && !cursor.overdraws(reaction);
    }

    private void add(long[] coordinates) {
        if (box.faceCrossed(coordinates, scratch) < 0) {
            index.add(scratch);
        } else {
            truncated = true;
        }
    }

    Jumps jumps() {
        return jumps;
    }

    Jumps.Cursor cursor(Stage stage) {
        return jumps.in(stage, held);
    }

    StateIndex index() {
        return index;
    }

    boolean isTruncated() {
        return truncated;
    }

    int states() {
        return index.size();
    }

    /** Returns the length of a vector of probabilities: the states and the sinks. */
    int length() {
        return index.size() + box.faces();
    }

    /** Returns the state or sink at some coordinates, or -1 for a state that was never reached. */
    int locate(long[] coordinates) {
        int face = box.faceCrossed(coordinates, scratch);
        return face < 0 ? index.find(scratch) : index.size() + face;
    }

    double[] initialProbabilities() {
        double[] probabilities = new double[length()];
        probabilities[locate(new long[jumps.axes()])] = 1;
        return probabilities;
    }

    /** Returns what has left through each face. */
    double[] losses(double[] probabilities) {
        return Arrays.copyOfRange(probabilities, states(), length());
    }

    /** Returns the states that meet a condition at the end of a stage. */
    int[] where(Stage stage, Predicate<double[]> condition) {
        Jumps.Cursor cursor = cursor(stage);
        return IntStream.range(0, states())
                .filter(state -> {
                    double[] values = cursor.moveTo(index, state);
                    values[jumps.network().timeSlot()] = stage.end();
                    return condition.test(values);
                })
                .toArray();
    }
}
