package throng.internal.methods.approximate;

import throng.internal.codegen.Functions;
import throng.internal.codegen.Graph;
import throng.internal.lanes.Leap;
import throng.internal.network.Change;

/**
 * One step of {@link Langevin} on lanes. It keeps the same numbers as {@link LangevinStepper}, to which it leaves the
 * steps that start where a law is not sound, or is positive without its reactant.
 */
final class LangevinStep {
    private final Leap leap;
    private final Graph g;
    private final Functions functions;
    private final StepControl.Limits limits;
    private final LaneReactions reactions;

    /** The real-valued counts. */
    private final int[] state;

    LangevinStep(Leap leap, StepControl.Limits limits) {
        this.leap = leap;
        this.limits = limits;
        g = leap.graph();
        functions = new Functions(g);
        reactions = new LaneReactions(leap);
        state = leap.counts();
    }

    void write() {
        for (int slot : leap.slots()) {
            g.nextMember();
            // A count that an event has left alone keeps its fraction.
            int whole = state[slot];
            int kept = g.load(leap.kept(slot));
            state[slot] = g.select(g.equal(functions.nearestCount(kept), whole), kept, whole);
            g.store(leap.kept(state.length + slot).after(), whole);
        }
        int[] rates = reactions.startingLaws(state, this::requireReactants);
        LaneStepControl control = new LaneStepControl(leap, reactions, limits, state, rates);
        int end = reactions.end(control.larger(control.choose(step -> g.mask(true)), control.shortest()));
        int[] extents = extents(control.drift, g.subtract(end, leap.time()));
        apply(extents);
        reactions.finish(end);
    }

    private int requireReactants(int reaction, int rate) {
        Change change = leap.network().change(reaction);
        for (int i = 0; i < change.size(); i++) {
            if (leap.network().mayGoNegative(reaction, i)) {
                leap.require(g.either(g.less(g.real(0), state[change.species(i)]), g.equal(rate, g.real(0))));
            }
        }
        return rate;
    }

    private int[] extents(int[] drift, int step) {
        int half = g.multiply(step, g.real(0.5));
        int time = g.add(leap.time(), half);
        int[] normals = new int[leap.network().reactions() + 1];
        for (int reaction = 0; reaction + 1 < normals.length; reaction += 2) {
            System.arraycopy(leap.draws().normals(), 0, normals, reaction, 2);
        }
        int[] expected = state.clone();
        int[] middle = state.clone();
        for (int slot : leap.slots()) {
            g.nextMember();
            expected[slot] = g.add(state[slot], g.multiply(drift[slot], half));
            middle[slot] = reactions.atLeastZero(expected[slot]);
        }
        int[] noise = reactions.laws(
                middle, time, (reaction, rate) -> g.multiply(g.sqrt(firings(rate, step)), normals[reaction]));
        for (int slot : leap.slots()) {
            g.nextMember();
            middle[slot] = reactions.atLeastZero(
                    g.add(expected[slot], g.multiply(reactions.change(slot, noise), g.real(0.5))));
        }
        return reactions.laws(middle, time, (reaction, rate) -> g.add(noise[reaction], firings(rate, step)));
    }

    private int firings(int rate, int step) {
        return g.multiply(g.select(reactions.isSound(rate), rate, g.real(0)), step);
    }

    private void apply(int[] extents) {
        int[] free = state.clone();
        int fits = g.mask(true);
        for (int slot : leap.slots()) {
            g.nextMember();
            free[slot] = g.add(state[slot], reactions.change(slot, extents));
            fits = g.both(fits, g.not(g.less(free[slot], g.real(0))));
        }
        int[] clipped = withinStocks(extents);
        for (int slot : leap.slots()) {
            g.nextMember();
            int count = g.select(fits, free[slot], clipped[slot]);
            g.store(leap.kept(slot).after(), count);
            leap.setCount(slot, functions.nearestCount(count));
        }
    }

    /** Applies the reactions in model order, each cut short where it would take a count below zero. */
    private int[] withinStocks(int[] extents) {
        int[] counts = state.clone();
        for (int reaction = 0; reaction < extents.length; reaction++) {
            g.nextMember();
            Change change = leap.network().change(reaction);
            int extent = extents[reaction];
            for (int i = 0; i < change.size(); i++) {
                int most = g.weigh(g.real(-1 / (double) change.amount(i)), counts[change.species(i)]);
                extent = g.select(change.amount(i) < 0 ? g.less(most, extent) : g.less(extent, most), most, extent);
            }
            for (int i = 0; i < change.size(); i++) {
                int moved = g.weigh(g.real((double) change.amount(i)), extent);
                counts[change.species(i)] = reactions.atLeastZero(g.add(counts[change.species(i)], moved));
            }
        }
        return counts;
    }
}
