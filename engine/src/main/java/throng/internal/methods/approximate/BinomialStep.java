package throng.internal.methods.approximate;

import java.util.Arrays;
import throng.internal.codegen.Functions;
import throng.internal.codegen.Graph;
import throng.internal.codegen.LaneDraws;
import throng.internal.lanes.Leap;

/**
 * One step of {@link BinomialChain} on lanes, which leaves only faults to {@link BinomialStepper}. Those who leave a
 * species are shared out by a binomial draw for each exit but the last, and all species take these turns together.
 */
final class BinomialStep {
    private final Leap leap;
    private final Graph g;
    private final LaneDraws draws;
    private final LaneReactions reactions;
    private final Exits exits;
    private final int[] counts;

    /** For each reaction, its rate plus those of the later exits from its species. */
    private final int[] tails;

    private final int[] firings;

    BinomialStep(Leap leap) {
        this.leap = leap;
        g = leap.graph();
        draws = leap.draws();
        reactions = new LaneReactions(leap);
        exits = new Exits(leap.network());
        counts = leap.counts();
        tails = new int[leap.network().reactions()];
        firings = new int[tails.length];
    }

    void write(double fixedStep) {
        int end = reactions.end(g.real(fixedStep));
        int step = g.subtract(end, leap.time());
        int[] rates = reactions.startingLaws(counts, (reaction, rate) -> rate);
        LaneDraws.Pending[] pending = new LaneDraws.Pending[rates.length];
        for (int reaction : exits.sources) {
            pending[reaction] = draws.poisson(g.multiply(rates[reaction], step));
        }
        int[] drawn = Arrays.stream(leap.slots())
                .filter(slot -> exits.bySpecies[slot].length > 0)
                .toArray();
        LaneDraws.Pending[] leavers = new LaneDraws.Pending[counts.length];
        for (int slot : drawn) {
            leavers[slot] = draws.binomial(counts[slot], chanceOfLeaving(slot, rates, step));
        }
        draws.settle();
        for (int reaction : exits.sources) {
            firings[reaction] = pending[reaction].count();
        }
        int[] left = new int[counts.length];
        for (int slot : drawn) {
            left[slot] = leavers[slot].count();
            g.nextMember();
        }
        for (int turn = 0; drawn.length > 0; turn++) {
            drawn = shareOut(turn, drawn, left, rates);
        }
        for (int slot : leap.slots()) {
            g.nextMember();
            leap.setCount(slot, g.add(counts[slot], reactions.change(slot, firings)));
        }
        reactions.finish(end);
    }

    private int chanceOfLeaving(int slot, int[] rates, int step) {
        int[] own = exits.bySpecies[slot];
        for (int i = own.length - 1; i >= 0; i--) {
            tails[own[i]] = i == own.length - 1 ? rates[own[i]] : g.add(rates[own[i]], tails[own[i + 1]]);
        }
        int total = tails[own[0]];
        if (Arrays.stream(own).anyMatch(reactions::mayOverdraw)) {
            leap.require(g.either(g.less(g.real(0), counts[slot]), g.equal(total, g.real(0))));
        }
        return new Functions(g).oneLessDecay(g.divide(g.multiply(total, step), counts[slot]));
    }

    /** Gives one exit of each of some species its share of those left, and returns the species that have more. */
    private int[] shareOut(int turn, int[] slots, int[] left, int[] rates) {
        LaneDraws.Pending[] shares = new LaneDraws.Pending[counts.length];
        for (int slot : slots) {
            int reaction = exits.bySpecies[slot][turn];
            firings[reaction] = left[slot];
            if (turn + 1 < exits.bySpecies[slot].length) {
                shares[slot] = draws.binomial(left[slot], g.divide(rates[reaction], tails[reaction]));
            }
        }
        int[] sharing = Arrays.stream(slots)
                .filter(slot -> turn + 1 < exits.bySpecies[slot].length)
                .toArray();
        draws.settle();
        for (int slot : sharing) {
            int share = shares[slot].count();
            firings[exits.bySpecies[slot][turn]] = share;
            left[slot] = g.subtract(left[slot], share);
            g.nextMember();
        }
        return sharing;
    }
}
