package throng.internal.lanes;

import java.util.BitSet;
import throng.internal.network.Network;
import throng.internal.replicate.CompiledExperiment;
import throng.internal.settings.RunSettings;
import throng.internal.setup.Setup;
import throng.model.Expr;

/**
 * In a process that makes many runs, keeps the values given with {@code --set} out of the generated code. They go into
 * rows, as swept values do, so runs that set the same names have equal programs and share one warm {@link KernelCode}.
 *
 * <p>No bit of a result changes. A single run is better off with constants, which fold: {@code X^n} is one
 * multiplication if n is known to be 2.
 */
public final class SetValues {
    /** The system property that turns this on. */
    public static final String REUSE_KERNELS = "throng.reuseKernels";

    private final Network network;

    /** The slots that are set, or are worked out from one that is. */
    private final BitSet following = new BitSet();

    SetValues(CompiledExperiment experiment) {
        network = experiment.network();
        Setup setup = experiment.setup();
        if (Boolean.getBoolean(REUSE_KERNELS)) {
            for (String typed : setup.settings().get(RunSettings.SET).keySet()) {
                String name = network.id(typed);
                // Another value of one that shapes the model gives other code anyway.
                following.set(
                        network.slot(name),
                        !setup.ownModel().structuralParameters().contains(name));
            }
        }
        if (!following.isEmpty()) {
            for (String name : setup.model().evaluationOrder()) {
                follow(
                        network.slot(name),
                        setup.initialValues().definition(setup.network().slot(name)));
            }
            for (int slot = network.firstRuleSlot(); slot < network.slots(); slot++) {
                follow(slot, network.rule(slot));
            }
        }
    }

    private void follow(int slot, Expr definition) {
        if (needsRow(definition)) {
            following.set(slot);
        }
    }

    /** Returns whether a formula's value may be another in the next run. */
    boolean needsRow(Expr expr) {
        return !following.isEmpty()
                && expr.contains(
                        part -> part instanceof Expr.Symbol symbol && following.get(network.slot(symbol.name())));
    }
}
