package throng.bench;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import throng.Experiment;
import throng.internal.access.Experiments;
import throng.internal.catalogue.Methods;
import throng.internal.methods.approximate.BinomialChain;
import throng.internal.random.RandomStream;
import throng.internal.random.Streams;
import throng.internal.replicate.Stepper;
import throng.model.Model;

/**
 * Each method's stepper alone, on a random network at equilibrium. An update cannot be repeated without a selection, so
 * its cost is {@link #selectAndUpdate} less {@link #select}. For an approximate method a step is a whole leap. These are
 * the steppers for large networks: see {@link KernelBenchmark} and {@link LeapBenchmark} for the generated code.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
@SuppressWarnings("NullAway.Init") // JMH fills the parameters and calls the set-up.
public class MethodBenchmark {
    private static final int REACTIONS_PER_SPECIES = 5;

    /** The powers of ten over which rate constants are spread. */
    private static final double DECADES = 3;

    private static final double BINOMIAL_STEP = 0.01;

    @Param({
        "direct",
        "sorting",
        "next-reaction",
        "rssa-cr",
        "first-reaction",
        "composition-rejection",
        "rssa",
        "partial-propensity",
        "tau-leap",
        "langevin",
        "binomial"
    })
    public String method;

    @Param({"10", "100", "1000", "10000", "100000"})
    public int reactions;

    /** The mean count of each species; large enough by default for {@code tau-leap} to leap. */
    @Param("10000")
    public int count;

    private Stepper stepper;
    private double time;

    @Setup
    public void prepare() {
        boolean binomial = method.equals(BinomialChain.NAME);
        Experiment experiment = Experiment.of(network(binomial)).until(1).method(method);
        var setup = Experiments.setup(binomial ? experiment.step(BINOMIAL_STEP) : experiment);
        RandomStream random = new RandomStream();
        random.restart(1, 0, 0, Streams.FIRINGS);
        double[] values = setup.initialValues().at(0, notice -> {});
        Stepper.Factory steppers = Methods.choose(setup).method().prepare(setup.network(), setup);
        stepper = steppers.create(Arrays.copyOf(values, Math.max(values.length, steppers.slots())), random);
        double[] kept = new double[steppers.keptValues()];
        Arrays.fill(kept, Double.NaN);
        stepper.start(0, 1, kept);
    }

    /**
     * Reversible pairs, half of them binding, whose rates balance when all counts are equal. With {@code catalysts}, the
     * second reactant is not used up, as {@code binomial} requires.
     */
    private Model network(boolean catalysts) {
        SplittableRandom random = new SplittableRandom(1);
        int species = Math.max(3, reactions / REACTIONS_PER_SPECIES);
        Model.Builder model = Model.builder("random");
        for (int i = 0; i < species; i++) {
            model.species("X" + i, count);
        }
        for (int pair = 0; pair < reactions / 2; pair++) {
            int[] picks = random.ints(0, species).distinct().limit(3).toArray();
            String first = "X" + picks[0];
            String second = "X" + picks[1];
            String product = "X" + picks[2];
            double rate = StrictMath.pow(10, -DECADES * random.nextDouble());
            boolean binding = pair % 2 == 0;
            String reactants = binding ? first + " + " + second : first;
            String law = binding ? rate / count + " * " + first + " * " + second : rate + " * " + first;
            String kept = binding && catalysts ? " + " + second : "";
            model.reaction("forward" + pair, reactants + " => " + product + kept, law)
                    .reaction(
                            "back" + pair, product + " => " + (catalysts ? first : reactants), rate + " * " + product);
        }
        return model.build();
    }

    /** Draws the next step without taking it. {@code next-reaction} has done this work in its update. */
    @Benchmark
    public double select() {
        return stepper.propose(time, time + 1) + stepper.reaction();
    }

    @Benchmark
    public long selectAndUpdate() {
        time = stepper.propose(time, time + 1);
        return stepper.commit();
    }

    /** What each replicate, and each event that changes the state, pays to work out every propensity. */
    @Benchmark
    public void restart() {
        stepper.restart(time);
    }
}
