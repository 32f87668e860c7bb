package throng.internal.replicate;

import static throng.internal.syntax.FormulaPrinter.number;

import throng.SimulationException;
import throng.internal.formula.FormulaSet;
import throng.internal.network.Change;
import throng.internal.network.LawFaults;
import throng.internal.network.Network;
import throng.model.RateRule;
import throng.model.Reaction;

/** Finds out and words what went wrong in a replicate, the same way for every method. */
public final class Faults {

    /** Beyond this, the square of a variable would soon overflow in its variance. */
    private static final double LARGEST_VARIABLE = 1e150;

    private Faults() {}

    /** Returns whether a variable with a rate rule has a value from which it can go on. */
    public static boolean isBounded(double value) {
        return Math.abs(value) <= LARGEST_VARIABLE;
    }

    public static SimulationException blowUp(RateRule rule, double value) {
        return new SimulationException(rule.origin()
                .locate("The rate rule for '" + rule.variable() + "' cannot be followed from the value "
                        + number(value)
                        + ": it grows without bound, or is undefined. Add a term or an event that limits it, keep its"
                        + " rate from dividing by zero or leaving a function's domain, or shorten --until."));
    }

    /** Returns the whole sentence for a failed replicate. */
    public static String describe(Replicate replicate, SimulationException fault) {
        return "Replicate " + replicate.number() + " failed at time " + number(replicate.time()) + ". "
                + fault.getMessage();
    }

    public static SimulationException tooManyEvents(long limit) {
        return new SimulationException("It passed " + limit + " events. If the model is not meant to grow without"
                + " bound, check its rates; otherwise shorten --until, add --stop-when, or raise --max-events.");
    }

    /** Throws if one of the model's own laws is negative, infinite or NaN in this state at this time. */
    public static void checkLaws(CompiledExperiment experiment, double time, double[] values) {
        Network network = experiment.setup().network();
        FormulaSet laws = experiment.ownLaws();
        values[network.timeSlot()] = time;
        laws.refreshRules(values);
        for (int reaction = 0; reaction < laws.size(); reaction++) {
            double propensity = laws.evaluate(reaction, values);
            if (!(propensity >= 0 && propensity < Double.POSITIVE_INFINITY)) {
                throw badPropensity(network, reaction, propensity, values);
            }
        }
    }

    /** Brings the rules up to date, for the wording of a bad law. */
    static void refreshRules(CompiledExperiment experiment, double[] values) {
        experiment.ownLaws().refreshRules(values);
    }

    public static SimulationException badPropensity(Network network, int index, double propensity, double[] values) {
        return new SimulationException(LawFaults.describe(network, index, propensity, values));
    }

    /** For when each law is sound but their total, or its bound over time, is not. */
    static SimulationException unboundedTotal() {
        return new SimulationException("The total propensity has no finite bound just after this time."
                + " Check the laws for overflow, or for a division by something that reaches zero.");
    }

    /** Words a firing that took a count below zero, given the values after it. */
    public static SimulationException belowZero(Network network, int index, double[] values) {
        Reaction reaction = network.model().reactions().get(index);
        Change change = network.change(index);
        int culprit = 0;
        while (culprit < change.size() - 1 && values[change.species(culprit)] >= 0) {
            culprit++;
        }
        String species = network.name(change.species(culprit));
        long needed = -change.amount(culprit);
        String factor = needed == 1 ? species : species + "*(" + species + "-1)" + (needed > 2 ? "*…" : "");
        return new SimulationException(reaction.origin()
                .locate("Reaction '" + reaction.name() + "' needs " + needed + " of '" + species + "' but fired with "
                        + number(values[change.species(culprit)] + (double) needed) + ", taking it below zero."
                        + " Make its propensity vanish there, as a factor " + factor + " does, or use --below-zero"
                        + " block. If '" + species + "' is only a source, make it a boundary species with --fix "
                        + species + "."));
    }
}
