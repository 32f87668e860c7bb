package throng.internal.methods.direct;

import java.util.function.IntUnaryOperator;
import throng.internal.codegen.Functions;
import throng.internal.codegen.Graph;
import throng.internal.codegen.Row;
import throng.internal.lanes.FirstDraw;
import throng.internal.lanes.OnePassChoice;
import throng.internal.lanes.StepBuilder;

/**
 * One step of the {@link Direct} method on lanes. It draws two words, one for the waiting time and one for the
 * reaction, and works out every propensity anew, so it wins on small and densely coupled networks.
 *
 * <p>Where laws depend on time, the waiting time comes from their bounds, and a target beyond the true total at that
 * time is a thinned proposal.
 */
public final class DirectStep {
    private final StepBuilder step;
    private final Graph g;
    private final Row logarithm;
    private final Row choice;

    DirectStep(StepBuilder step) {
        this.step = step;
        g = step.graph();
        logarithm = step.newDrawnAheadRow(FirstDraw.LOGARITHM);
        choice = step.newDrawnAheadRow(FirstDraw.UNIFORM);
    }

    void write() {
        // Drawing last gives the processor work to do while it waits for the flags and branches on them.
        if (step.suitsOnePass()) {
            fireInOnePass();
        } else {
            fire();
        }
        drawForNextStep();
    }

    private void fire() {
        int[] sums = runningSums(step::propensity);
        int total = total(sums);
        step.endAt(firingTime(total));
        if (step.isThinned()) {
            sums = runningSums(step::truePropensity);
        }
        step.fire(sums, g.multiply(g.load(choice), total));
    }

    private void fireInOnePass() {
        OnePassChoice onePass = step.beginChoice(choice);
        int sum = g.real(0);
        for (int reaction = 0; reaction < step.network().reactions(); reaction++) {
            int propensity = step.propensity(reaction);
            sum = reaction == 0 ? propensity : g.add(sum, propensity);
            onePass.take(sum);
        }
        int total = step.checkedTotal(sum);
        step.fire(onePass, total, firingTime(total));
    }

    private int firingTime(int total) {
        return g.subtract(step.time(), g.divide(g.load(logarithm), total));
    }

    int[] runningSums(IntUnaryOperator propensities) {
        int[] sums = new int[step.network().reactions()];
        for (int reaction = 0; reaction < sums.length; reaction++) {
            int propensity = propensities.applyAsInt(reaction);
            sums[reaction] = reaction == 0 ? propensity : g.add(sums[reaction - 1], propensity);
        }
        return sums;
    }

    int total(int[] sums) {
        return step.checkedTotal(sums.length == 0 ? g.real(0) : sums[sums.length - 1]);
    }

    void drawForNextStep() {
        Functions functions = new Functions(g);
        int[] words = step.generator().draw(2);
        g.store(choice, functions.openUniform(words[1]));
        g.store(logarithm, functions.logOfNormal(functions.openUniform(words[0])));
    }
}
