package throng.internal.waiting;

import static throng.internal.syntax.FormulaPrinter.number;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import throng.SimulationException;
import throng.internal.formula.FormulaSet;
import throng.internal.network.DrawnFormulas;
import throng.internal.structures.Adjacency;
import throng.internal.syntax.FormulaPrinter;
import throng.model.Reaction;

/**
 * Keeps one replicate's queues in step with its counts, and says which reaction completes next. An individual draws a time
 * for each reaction that competes for it, and joins the queue of the earliest. A method needs to know nothing of this: a
 * completion drops its proposal, as an event does (Barrio et al., 2006, doi:10.1371/journal.pcbi.0020117).
 */
public final class Completions {
    /** The most individuals that may wait in one replicate. */
    public static final int MOST_WAITING = 50_000_000;

    private final WaitingStages stages;
    private final PendingTimes[] pending;
    private final UniformRandomProvider random;
    private final FormulaSet[] waits;
    private final FirstTimes firsts;
    private final int timeSlot;

    /** For each species, the individuals in its queues. */
    private final int[] queued;

    private long allQueued;

    public Completions(WaitingStages stages, PendingTimes[] pending, UniformRandomProvider random) {
        this.stages = stages;
        this.pending = pending;
        this.random = random;
        timeSlot = stages.network.timeSlot();
        queued = new int[stages.network.species()];
        firsts = new FirstTimes(pending.length);
        waits = new FormulaSet[pending.length];
        Arrays.setAll(
                waits,
                queue -> DrawnFormulas.of(
                        stages.network, List.of(reaction(queue).waitingTime().orElseThrow()), random, owner(queue)));
    }

    private Reaction reaction(int queue) {
        return stages.network.model().reactions().get(stages.reactions[queue]);
    }

    private String owner(int queue) {
        return reaction(queue).origin().locate("Reaction '" + reaction(queue).name() + "'");
    }

    /** Takes up a replicate, new or paused. Those that are not yet in a queue arrive now. */
    public void begin(double time, double[] values) {
        firsts.reset();
        Arrays.fill(queued, 0);
        allQueued = 0;
        for (int queue = 0; queue < pending.length; queue++) {
            queued[stages.species[queue]] += pending[queue].size();
            allQueued += pending[queue].size();
            firsts.set(queue, pending[queue].first());
        }
        for (int species : stages.species) {
            follow(species, time, values);
        }
    }

    /** Returns the time of the next completion, which may be infinity. */
    public double nextTime() {
        return firsts.firstTime();
    }

    /** Takes the individual whose time is next out of its queue, and returns the reaction that is to fire. */
    public int takeNext() {
        int queue = firsts.first();
        pending[queue].removeFirst();
        firsts.set(queue, pending[queue].first());
        queued[stages.species[queue]]--;
        allQueued--;
        return stages.reactions[queue];
    }

    /** Follows the counts that a firing has changed. */
    public void followFiring(int reaction, double time, double[] values) {
        Adjacency touched = stages.touched;
        for (int i = touched.start[reaction]; i < touched.start[reaction + 1]; i++) {
            match(touched.items[i], time, values);
        }
    }

    /** Follows any count or parameter that may have changed. */
    public void follow(int slot, double time, double[] values) {
        if (slot < queued.length && stages.queues.size(slot) > 0) {
            match(slot, time, values);
        }
    }

    private void match(int species, double time, double[] values) {
        double arrivals = values[species] - queued[species];
        if (arrivals > 0) {
            admit(species, arrivals, time, values);
        }
        while (queued[species] > values[species]) {
            removeAny(species);
        }
    }

    private void admit(int species, double arrivals, double time, double[] values) {
        if ((double) allQueued + arrivals > MOST_WAITING) {
            throw crowded(species, arrivals, "the limit is " + MOST_WAITING + ".");
        }
        values[timeSlot] = time;
        try {
            for (int left = (int) arrivals; left > 0; left--) {
                admitOne(species, time, values);
            }
        } catch (OutOfMemoryError e) {
            Arrays.setAll(pending, queue -> new PendingTimes());
            throw crowded(
                    species, arrivals, "the heap has no room for them. Lower --threads, or give Java more memory.");
        }
        queued[species] += (int) arrivals;
        allQueued += (int) arrivals;
    }

    private SimulationException crowded(int species, double arrivals, String limit) {
        return new SimulationException(
                "With the new '" + stages.network.name(species) + "', " + number((double) allQueued + arrivals)
                        + " individuals would wait for an after() reaction, and " + limit
                        + " If the model is meant to be so large, write the wait as a chain of stages with ordinary rates.");
    }

    /** Of equal waits, that of the first reaction in the model wins. */
    private void admitOne(int species, double time, double[] values) {
        Adjacency queues = stages.queues;
        int winner = queues.items[queues.start[species]];
        double shortest = drawWait(winner, values);
        for (int i = queues.start[species] + 1; i < queues.start[species + 1]; i++) {
            double wait = drawWait(queues.items[i], values);
            if (wait < shortest) {
                shortest = wait;
                winner = queues.items[i];
            }
        }
        double due = time + shortest;
        pending[winner].add(due);
        if (due < firsts.time(winner)) {
            firsts.set(winner, pending[winner].first());
        }
    }

    private double drawWait(int queue, double[] values) {
        waits[queue].refreshRules(values);
        double wait = waits[queue].evaluate(0, values);
        if (!(wait >= 0)) {
            throw new SimulationException(
                    owner(queue) + " has the waiting time " + number(wait) + ", from "
                            + FormulaPrinter.brief(reaction(queue).propensity())
                            + ". A waiting time must be zero or more."
                            + " Truncate the draw, as in normal(5, 2, 0, inf), or use one that is never negative, such as gamma.");
        }
        return wait;
    }

    private void removeAny(int species) {
        Adjacency queues = stages.queues;
        int i = queues.start[species];
        if (queues.size(species) > 1) {
            for (int place = random.nextInt(queued[species]); place >= pending[queues.items[i]].size(); i++) {
                place -= pending[queues.items[i]].size();
            }
        }
        int queue = queues.items[i];
        pending[queue].removeAny(random);
        firsts.set(queue, pending[queue].first());
        queued[species]--;
        allQueued--;
    }
}
