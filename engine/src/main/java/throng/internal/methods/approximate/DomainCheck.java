package throng.internal.methods.approximate;

import throng.internal.laws.Propensities;
import throng.internal.laws.ReactionTable;
import throng.internal.replicate.Stepper;

/**
 * Tells a bad law from one that {@link Langevin} has only carried past the edge of its domain. {@code X * (X - 1)} is
 * negative between whole counts, and {@code N - I} beyond a point at which the jump process stops; neither is an error.
 * A law is bad if a single firing leads from whole counts at which all laws are sound to ones at which it is not.
 */
final class DomainCheck {
    private final ReactionTable table;
    private final Propensities propensities;
    private final double[] probe;
    private final double[] rates;
    final double[] lastSound;
    private final double[] inside;
    private final double[] outside;

    DomainCheck(ReactionTable table, Propensities propensities) {
        this.table = table;
        this.propensities = propensities;
        probe = table.newState();
        rates = new double[table.reactions];
        lastSound = new double[table.network.species()];
        inside = new double[lastSound.length];
        outside = new double[lastSound.length];
    }

    /** Takes up the state just loaded, in which a law that is not sound is the model's fault. */
    void restart() {
        System.arraycopy(propensities.state, 0, probe, 0, probe.length);
        noteSound(probe);
    }

    void noteSound(double[] counts) {
        System.arraycopy(counts, 0, lastSound, 0, lastSound.length);
    }

    /** Throws if a law is bad at these whole counts through the model's fault. */
    void check(double[] counts, double time) {
        if (isSound(counts, time)) {
            noteSound(counts);
            return;
        }
        if (!isSound(lastSound, time)) {
            throw new Stepper.BadPropensity();
        }
        findEdge(counts, time);
        for (int reaction = 0; reaction < table.reactions; reaction++) {
            System.arraycopy(outside, 0, inside, 0, inside.length);
            table.apply(reaction, -1, inside);
            if (table.allows(reaction, -1, outside) && isSound(inside, time) && rates[reaction] > 0) {
                throw new Stepper.BadPropensity();
            }
        }
    }

    /** Bisects until {@link #outside} is the first unsound state on the way from the last sound one to these counts. */
    private void findEdge(double[] counts, double time) {
        double distance = 0;
        for (int species = 0; species < outside.length; species++) {
            distance = Math.max(distance, Math.abs(counts[species] - lastSound[species]));
        }
        System.arraycopy(counts, 0, outside, 0, outside.length);
        double from = 0;
        for (double to = distance; to - from > 1; ) {
            double middle = Math.floor((from + to) / 2);
            for (int species = 0; species < inside.length; species++) {
                inside[species] =
                        lastSound[species] + Math.rint((counts[species] - lastSound[species]) * middle / distance);
            }
            if (isSound(inside, time)) {
                from = middle;
            } else {
                to = middle;
                System.arraycopy(inside, 0, outside, 0, outside.length);
            }
        }
    }

    private boolean isSound(double[] counts, double time) {
        System.arraycopy(counts, 0, probe, 0, lastSound.length);
        return propensities.evaluateAll(probe, time, rates);
    }
}
