package throng.theory.internal.master;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.IntPredicate;
import throng.SimulationException;
import throng.theory.internal.common.Stage;

/**
 * The rates between states in one stage. A state in which a law is unsound gets no edges, and is an error only if
 * probability arrives there, as it is in a run.
 */
final class Generator {
    final Edges out;
    final Edges in;
    final double[] exit;

    private final StateSpace space;
    private final Jumps.Cursor cursor;
    private final IntArrayList reactions = new IntArrayList();
    private final IntArrayList unsound = new IntArrayList();
    private final double[] rates;

    Generator(StateSpace space, Stage stage) {
        this.space = space;
        cursor = space.cursor(stage);
        rates = new double[space.jumps().reactions()];
        exit = new double[space.length()];
        int[] start = new int[space.length() + 1];
        IntArrayList targets = new IntArrayList();
        DoubleArrayList edgeRates = new DoubleArrayList();
        for (int state = 0; state < space.length(); state++) {
            if (state < space.states() && isActive(state)) {
                for (int reaction = 0; reaction < rates.length; reaction++) {
                    int target = space.mayFire(cursor, reaction, rates[reaction])
                            ? space.locate(cursor.after(reaction))
                            : -1;
                    // A state that only a later stage reaches may lead to one that none does.
                    if (target >= 0 && target != state) {
                        targets.add(target);
                        reactions.add(reaction);
                        edgeRates.add(rates[reaction]);
                        exit[state] += rates[reaction];
                    }
                }
            }
            start[state + 1] = targets.size();
        }
        out = new Edges(start, targets.toIntArray(), edgeRates.toDoubleArray());
        in = out.transposed();
    }

    private boolean isActive(int state) {
        cursor.moveTo(space.index(), state);
        if (cursor.isHeld()) {
            return false;
        }
        cursor.rates(rates);
        for (int reaction = 0; reaction < rates.length; reaction++) {
            if (!space.jumps().drifts(reaction) && !cursor.isSound(reaction, rates[reaction])) {
                unsound.add(state);
                return false;
            }
        }
        return true;
    }

    /** Throws if any of the occupied states is unsound. */
    void requireSound(IntPredicate occupied) {
        for (int i = 0; i < unsound.size(); i++) {
            if (occupied.test(unsound.getInt(i))) {
                cursor.moveTo(space.index(), unsound.getInt(i));
                throw fault();
            }
        }
    }

    private SimulationException fault() {
        return new SimulationException(cursor.fault(cursor.rates(rates)).orElseThrow());
    }

    /** Brings the rates of {@link #out}, and no others, to a time. */
    void retime(double time, IntPredicate occupied) {
        cursor.setTime(time);
        for (int state = 0; state < space.states(); state++) {
            cursor.moveTo(space.index(), state);
            if (cursor.isHeld()) {
                continue;
            }
            cursor.rates(rates);
            for (int reaction = 0; reaction < rates.length; reaction++) {
                if (!cursor.isSound(reaction, rates[reaction])) {
                    if (occupied.test(state)) {
                        throw fault();
                    }
                    rates[reaction] = 0;
                }
            }
            for (int edge = out.start[state]; edge < out.start[state + 1]; edge++) {
                out.rate[edge] = rates[reactions.getInt(edge)];
            }
        }
    }
}
