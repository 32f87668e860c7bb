package throng.stepping;

import static throng.internal.syntax.FormulaPrinter.number;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import throng.InputException;
import throng.SimulationException;
import throng.internal.formula.Formula;
import throng.internal.network.Network;
import throng.internal.replicate.Replicate;
import throng.internal.replicate.ReplicateState;
import throng.internal.setup.InitialValues;
import throng.model.Expr;

/**
 * Replicates of a {@link CompiledModel}, all at one time, each with its own counts and free parameters. For one thread
 * at a time; it uses the others itself.
 *
 * <p>In each advance a replicate draws from a stream that follows from the seed, the number of advances so far and its
 * position. So copies made by {@link #reorder} go their own ways, and no result depends on threads or vector lanes.
 * Advancing in pieces gives other paths than advancing at once; under an exact method they have the same distribution.
 */
public final class Population {
    static final int MOST_REPLICATES = 1_000_000_000;

    final CompiledModel model;
    final long seed;
    ReplicateState[] states;

    /** The advances so far, the start included. */
    long pieces;

    private long events;

    /** Where an advance or a reordering writes, so that one that fails changes nothing. */
    private ReplicateState[] spare = {};

    Population(CompiledModel model, ReplicateState[] states, long seed, long pieces, long events) {
        this.model = model;
        this.states = states;
        this.seed = seed;
        this.pieces = pieces;
        this.events = events;
    }

    /** Returns the number of replicates. */
    public int size() {
        return states.length;
    }

    /** Returns the time that the replicates have reached. */
    public double time() {
        return states[0].time();
    }

    /** Returns the firings simulated so far. A step of an approximate method counts as one. */
    public long events() {
        return events;
    }

    /**
     * Advances every replicate, through any events at that very time. If this throws, nothing has changed.
     *
     * @throws InputException if the time is earlier than {@link #time()}, or is not finite
     * @throws SimulationException with the fault of the first replicate that fails, or if the thread is interrupted
     */
    public void advanceTo(double time) {
        if (!(time >= time() && Double.isFinite(time))) {
            throw new InputException("The population is at time " + number(time()) + ", and cannot be advanced to "
                    + number(time) + ". Give a finite time from there on.");
        }
        ReplicateState[] paused = states;
        double[] times = {time};
        long piece = pieces;
        advance((replicate, number) -> replicate.assignCopy(seed, number, piece, paused[number], times));
    }

    /** Takes a way to make a {@link Replicate} the one at a position. */
    void advance(ObjIntConsumer<Replicate> assigner) {
        events += new Advance(model, assigner, spareStates(size())).run();
        pieces++;
        swap();
    }

    /**
     * Returns each replicate's value of a species, parameter or rule, or of a formula such as {@code "I / N"}.
     *
     * @throws InputException if the formula cannot be read
     */
    public double[] get(String formula) {
        Network network = network();
        int slot = network.slot(formula);
        double[] results = new double[size()];
        if (slot >= 0 && slot < network.timeSlot()) {
            Arrays.setAll(results, i -> states[i].values()[slot]);
            return results;
        }
        Formula compiled = network.compile(
                slot >= 0 ? Expr.symbol(formula) : network.model().resolve(Expr.parse(formula)));
        double[] values = new double[network.slots()];
        values[network.timeSlot()] = time();
        for (int i = 0; i < results.length; i++) {
            System.arraycopy(states[i].values(), 0, values, 0, network.timeSlot());
            results[i] = compiled.evaluate(values);
        }
        return results;
    }

    /**
     * Sets each replicate's count of a species, or its value of a free parameter. Parameters defined from a free one
     * follow it; counts do not. An event whose trigger this makes true is triggered as the next advance begins.
     *
     * @throws InputException if the name is fixed, there is not one value for each replicate, or a value is impossible
     */
    public void set(String name, double[] values) {
        Network network = network();
        int slot = network.slot(name);
        if (values.length != size()) {
            throw new InputException("The population has " + size() + " replicates, but '" + name + "' was given "
                    + values.length + " values.");
        }
        boolean count = network.isCount(slot);
        Consumer<double[]> followers = count ? unchanged -> {} : model.free.followers(name);
        for (int i = 0; i < values.length; i++) {
            requirePossible(name, count, i, values[i]);
        }
        double[] all = new double[network.slots()];
        for (int i = 0; i < values.length; i++) {
            double[] own = states[i].values();
            states[i].set(slot, values[i] + 0.0, count);
            if (!count) {
                System.arraycopy(own, 0, all, 0, own.length);
                followers.accept(all);
                System.arraycopy(all, 0, own, 0, own.length);
            }
        }
    }

    private static void requirePossible(String name, boolean count, int replicate, double value) {
        boolean whole = value >= 0 && value <= InitialValues.LARGEST_COUNT && value == Math.rint(value);
        if (count ? !whole : Double.isNaN(value)) {
            throw new InputException("'" + name + "' cannot be " + number(value) + " in replicate " + replicate
                    + ". Give " + (count ? "a whole number from 0 to 2^53." : "a number."));
        }
    }

    /**
     * Makes replicate i a copy of what replicate {@code sources[i]} is now, with its parameters and waiting events. A
     * source may be named any number of times, and the size becomes the length of the array.
     *
     * @throws InputException if the array is empty, or names a replicate that does not exist
     */
    public void reorder(int[] sources) {
        if (sources.length == 0) {
            throw new InputException("A population cannot be empty. Name at least one replicate to keep.");
        }
        ReplicateState[] copies = spareStates(sources.length);
        for (int i = 0; i < sources.length; i++) {
            if (sources[i] < 0 || sources[i] >= size()) {
                throw new InputException(
                        "There is no replicate " + sources[i] + ". They are numbered from 0 to " + (size() - 1) + ".");
            }
            copies[i].copyFrom(states[sources[i]]);
        }
        swap();
    }

    /** Returns a population of its own in the same state. Given the same calls, the two take the same paths. */
    public Population copy() {
        ReplicateState[] copies = model.newStates(size());
        for (int i = 0; i < copies.length; i++) {
            copies[i].copyFrom(states[i]);
        }
        return new Population(model, copies, seed, pieces, events);
    }

    /**
     * Writes the whole state for {@link CompiledModel#load}. The stream is flushed and left open.
     *
     * @throws IOException if the stream fails
     */
    public void save(OutputStream out) throws IOException {
        SavedPopulation.write(this, out);
    }

    private Network network() {
        return model.experiment.setup().network();
    }

    private ReplicateState[] spareStates(int count) {
        if (spare.length != count) {
            spare = model.newStates(count);
        }
        return spare;
    }

    private void swap() {
        ReplicateState[] old = states;
        states = spare;
        spare = old;
    }
}
