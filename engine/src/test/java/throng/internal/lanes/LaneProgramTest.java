package throng.internal.lanes;

import static throng.testing.MethodChecks.assertDistribution;
import static throng.testing.Results.assertSameBits;

import java.util.List;
import java.util.Optional;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import throng.Experiment;
import throng.Kernel;
import throng.Monitor;
import throng.Result;
import throng.Table;
import throng.internal.access.Experiments;
import throng.internal.codegen.Functions;
import throng.internal.codegen.Graph;
import throng.internal.ensemble.Execution;
import throng.internal.ensemble.InMemoryRun;
import throng.internal.ensemble.Plan;
import throng.internal.methods.CompiledMethod;
import throng.internal.methods.Method;
import throng.internal.network.Network;
import throng.internal.replicate.CompiledExperiment;
import throng.internal.replicate.Stepper;
import throng.internal.setup.Setup;
import throng.testing.SampleModels;

/** Methods other than {@code direct} run on lanes, with samples and events, by offering a program and nothing else. */
class LaneProgramTest {
    private record OnLanes(boolean exact, LaneProgram program) implements Method {
        @Override
        public String name() {
            return "on-lanes";
        }

        @Override
        public Stepper.Factory prepare(Network network, Setup setup) {
            return (values, random) -> {
                throw new AssertionError("The program should have been used");
            };
        }

        @Override
        public Optional<LaneProgram> laneProgram(Setup setup) {
            return Optional.of(program);
        }
    }

    private static int uniform(StepBuilder step) {
        return new Functions(step.graph()).openUniform(step.generator().draw(1)[0]);
    }

    /** The first reaction method: each reaction draws a wait, and the shortest wins. */
    private static void firstReaction(StepBuilder step) {
        Graph g = step.graph();
        int shortest = g.real(Double.POSITIVE_INFINITY);
        int chosen = g.real(0);
        int[] bounds = new int[step.network().reactions()];
        for (int reaction = 0; reaction < bounds.length; reaction++) {
            int wait = g.divide(
                    g.negate(new Functions(g).logOfNormal(uniform(step))),
                    step.checkedTotal(step.propensity(reaction)));
            chosen = g.select(g.less(wait, shortest), g.real(reaction), chosen);
            shortest = g.min(wait, shortest);
            bounds[reaction] = g.real(reaction + 1);
        }
        step.endAt(g.add(step.time(), shortest));
        step.fire(bounds, chosen);
    }

    /** Poisson leaps of 0.3 for one birth reaction to each species, each count found by multiplying uniform numbers in a loop. */
    private static void leap(StepBuilder step) {
        Graph g = step.graph();
        Leap leap = new Leap(step);
        int[] counts = leap.counts();
        int end = g.min(g.add(step.time(), g.real(0.3)), leap.limit());
        int[] firings = new int[step.network().reactions()];
        for (int reaction = 0; reaction < firings.length; reaction++) {
            int threshold = new Functions(g).exp(g.multiply(step.propensity(reaction), g.subtract(step.time(), end)));
            firings[reaction] = step.generator()
                    .repeat(new int[] {g.real(-1), g.real(1)}, values -> {
                        values[0] = g.add(values[0], g.real(1));
                        values[1] = g.multiply(values[1], uniform(step));
                        return g.less(threshold, values[1]);
                    })[0];
        }
        for (int slot : leap.slots()) {
            leap.setCount(slot, g.add(counts[slot], firings[slot]));
        }
        leap.endAt(end);
    }

    static final List<Method> METHODS =
            List.of(new OnLanes(true, LaneProgramTest::firstReaction), new OnLanes(false, LaneProgramTest::leap));

    /** Rates change only at the event, so leaps are exact too. */
    private static final Experiment BIRTHS = Experiment.of(SampleModels.births("k")
                    .species("Y", 0)
                    .parameter("k", 2)
                    .reaction("other", "=> Y", "0.5")
                    .event("faster", "time > 0.77", "k", "9")
                    .build())
            .until(2)
            .every(0.5)
            .seed(1)
            .keep(Integer.MAX_VALUE);

    private static Result run(Method method, Experiment experiment, int lanes) {
        Plan plan = new Plan(Experiments.setup(experiment.kernel(Kernel.SIMD)));
        CompiledMethod compiled =
                CompiledMethod.withLanes(method, new CompiledExperiment(plan.setup(), method.exact()), lanes);
        return InMemoryRun.run(new Execution(plan, lanes, List.of(), compiled.simulators()), Monitor.NONE);
    }

    @ParameterizedTest
    @FieldSource("METHODS")
    void itGivesTheExactDistribution(Method method) {
        Table paths = run(method, BIRTHS.replicates(40_000), 1).table("trajectories");
        for (double time : new double[] {0.5, 1, 2}) {
            double mean = 2 * Math.min(time, 0.77) + 9 * Math.max(0, time - 0.77);
            Table now = paths.where("time", time);
            assertDistribution(
                    PoissonDistribution.of(mean)::probability,
                    now.where("variable", "X").numbers("value"));
            assertDistribution(
                    PoissonDistribution.of(0.5 * time)::probability,
                    now.where("variable", "Y").numbers("value"));
        }
    }

    @ParameterizedTest
    @FieldSource("METHODS")
    void threadsAndVectorWidthsChangeNoBit(Method method) {
        Experiment experiment = BIRTHS.replicates(203).passage("X > 4").stopWhen("Y > 1");
        Result reference = run(method, experiment.threads(1), 1);
        for (int lanes : new int[] {1, 2, 4, 8}) {
            assertSameBits(reference, run(method, experiment.threads(3), lanes));
        }
    }
}
