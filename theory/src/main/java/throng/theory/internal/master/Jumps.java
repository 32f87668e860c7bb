package throng.theory.internal.master;

import static throng.internal.syntax.FormulaPrinter.number;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import throng.SimulationException;
import throng.internal.formula.Arithmetic;
import throng.internal.formula.Formula;
import throng.internal.formula.FormulaSet;
import throng.internal.network.Change;
import throng.internal.network.LawFaults;
import throng.internal.network.Network;
import throng.theory.internal.common.Formulas;
import throng.theory.internal.common.Stage;

/** A network as moves on the lattice of counts. A state's coordinates are its counts less the initial ones. Immutable. */
final class Jumps {
    private final Network network;
    private final int[] slots;
    private final FormulaSet laws;
    private final int[][] axes;
    private final boolean[] drifts;
    private final int[] incidenceAxes;

    /** Takes the slots of the counters that start again from 0 after each sample. */
    Jumps(Network network, int[] incidenceSlots) {
        this.network = network;
        slots = Formulas.countSlots(network);
        laws = network.compile(network.laws());
        incidenceAxes = Arrays.stream(incidenceSlots).map(this::axis).toArray();
        axes = new int[network.reactions()][];
        drifts = new boolean[axes.length];
        for (int reaction = 0; reaction < axes.length; reaction++) {
            Change change = network.change(reaction);
            axes[reaction] = IntStream.range(0, change.size())
                    .map(i -> axis(change.species(i)))
                    .toArray();
            drifts[reaction] = Formulas.driftsInTime(network, network.law(reaction));
        }
    }

    Network network() {
        return network;
    }

    int axes() {
        return slots.length;
    }

    int axis(int slot) {
        return Arrays.binarySearch(slots, slot);
    }

    int reactions() {
        return axes.length;
    }

    /** Returns whether a reaction's propensity changes with the clock inside a stage. */
    boolean drifts(int reaction) {
        return drifts[reaction];
    }

    boolean hasIncidences() {
        return incidenceAxes.length > 0;
    }

    boolean anyDrifts() {
        return IntStream.range(0, drifts.length).anyMatch(this::drifts);
    }

    /** Returns whether some reaction only adds, so that the states are likely to be endless. */
    boolean hasSource() {
        return IntStream.range(0, reactions())
                .mapToObj(network::change)
                .anyMatch(change ->
                        change.size() > 0 && IntStream.range(0, change.size()).allMatch(i -> change.amount(i) > 0));
    }

    Cursor in(Stage stage, Formula held) {
        return new Cursor(stage, held);
    }

    /** Looks at one state after another, for one thread. */
    final class Cursor {
        private final Stage stage;
        private final Formula held;
        private final double[] origin;
        private final double[] values;
        private final double[] beforeResets;
        private final int[] here = new int[slots.length];
        private final long[] there = new long[slots.length];
        private final FormulaSet resets;

        private Cursor(Stage stage, Formula held) {
            this.stage = stage;
            this.held = held;
            origin = stage.values();
            beforeResets = stage.valuesBefore();
            beforeResets[network.timeSlot()] = stage.start();
            values = stage.values();
            resets = network.compile(
                    stage.resets().stream().map(Stage.Reset::value).toList());
            setTime((stage.start() + stage.end()) / 2);
        }

        void setTime(double time) {
            values[network.timeSlot()] = stage.clock(time);
        }

        /** Turns to a state, and returns all slots there. */
        double[] moveTo(StateIndex index, int state) {
            index.copy(state, here);
            for (int axis = 0; axis < slots.length; axis++) {
                values[slots[axis]] = origin[slots[axis]] + here[axis];
            }
            return values;
        }

        /** Returns whether nothing more happens in this state. */
        boolean isHeld() {
            return held.holds(values);
        }

        /** Gives each reaction's propensity. */
        double[] rates(double[] rates) {
            laws.evaluateAll(values, rates);
            return rates;
        }

        /** Describes the first reaction that cannot fire here as its propensity says. */
        Optional<String> fault(double[] rates) {
            for (int reaction = 0; reaction < rates.length; reaction++) {
                if (!isSound(reaction, rates[reaction])) {
                    boolean overdraws = rates[reaction] > 0 && Double.isFinite(rates[reaction]);
                    return Optional.of(
                            overdraws
                                    ? Formulas.fault(
                                            network,
                                            reaction,
                                            values,
                                            "would make a count negative",
                                            "Make its law vanish there, or use --below-zero block.")
                                    : LawFaults.describe(network, reaction, rates[reaction], values));
                }
            }
            return Optional.empty();
        }

        boolean isSound(int reaction, double rate) {
            return rate == 0 || (rate > 0 && Double.isFinite(rate) && !overdraws(reaction));
        }

        boolean overdraws(int reaction) {
            Change change = network.change(reaction);
            for (int i = 0; i < change.size(); i++) {
                if (values[change.species(i)] + (double) change.amount(i) < 0) {
                    return true;
                }
            }
            return false;
        }

        /** Returns the coordinates after a firing, in an array that is reused. */
        long[] after(int reaction) {
            Arrays.setAll(there, axis -> here[axis]);
            for (int i = 0; i < axes[reaction].length; i++) {
                there[axes[reaction][i]] += network.change(reaction).amount(i);
            }
            return there;
        }

        /** Returns the coordinates once a sample has been taken, in an array that is reused. */
        long[] afterSample() {
            Arrays.setAll(there, axis -> here[axis]);
            for (int axis : incidenceAxes) {
                there[axis] = 0;
            }
            return there;
        }

        /** Returns the coordinates after the events that open the stage, unless they give something that is no count. */
        Optional<long[]> afterResets() {
            Arrays.setAll(there, axis -> here[axis]);
            for (int slot : slots) {
                beforeResets[slot] = values[slot];
            }
            resets.refreshRules(beforeResets);
            List<Stage.Reset> all = stage.resets();
            for (int i = 0; i < all.size(); i++) {
                double count = Arithmetic.round(resets.evaluate(i, beforeResets));
                if (!(count >= 0)) {
                    return Optional.empty();
                }
                there[axis(all.get(i).slot())] =
                        (long) (count - origin[all.get(i).slot()]);
            }
            return Optional.of(there);
        }

        SimulationException badReset() {
            return new SimulationException("An event at time " + number(stage.start())
                    + " sets a species to something that is not a count. Limit it, as in max(0, …).");
        }
    }
}
