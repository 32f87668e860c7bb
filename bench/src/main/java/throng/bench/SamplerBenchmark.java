package throng.bench;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import throng.internal.codegen.Graph;
import throng.internal.codegen.LaneDraws;
import throng.internal.codegen.Row;
import throng.internal.lanes.Leap;
import throng.internal.random.Binomial;
import throng.internal.random.Poisson;
import throng.internal.random.RandomStream;
import throng.internal.random.Streams;
import throng.internal.random.Ziggurat;

/** The samplers of the leaps, in nanoseconds per draw: one at a time as steppers use them, and on lanes. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
@SuppressWarnings("NullAway.Init") // JMH fills the parameters and calls the set-up.
public class SamplerBenchmark {
    /** The draws of each lane in one call, as in a model with so many reactions. */
    private static final int DRAWS = 16;

    private static final double PROBABILITY = 0.125;

    public enum Sampler {
        POISSON,
        BINOMIAL,
        NORMAL;

        /** Writes some draws, each of which takes its mean from a row of its own. */
        void write(Leap leap, int count) {
            Graph g = leap.graph();
            LaneDraws.Pending[] pending = new LaneDraws.Pending[this == NORMAL ? 0 : count];
            for (int i = 0; i < pending.length; i++) {
                int mean = g.load(g.newRow());
                pending[i] = this == POISSON
                        ? leap.draws().poisson(mean)
                        : leap.draws().binomial(g.multiply(mean, g.real(1 / PROBABILITY)), g.real(PROBABILITY));
            }
            leap.draws().settle();
            for (LaneDraws.Pending draw : pending) {
                g.store(g.newRow(), draw.count());
                g.nextMember();
            }
            for (int i = 0; this == NORMAL && i < count; i += 2) {
                for (int normal : leap.draws().normals()) {
                    g.store(g.newRow(), normal);
                }
            }
        }

        double draw(RandomStream random, double mean) {
            return switch (this) {
                case POISSON -> Poisson.draw(random, mean);
                case BINOMIAL -> Binomial.draw(random, mean / PROBABILITY, PROBABILITY);
                case NORMAL -> Ziggurat.normal(random);
            };
        }
    }

    @Param
    public Sampler sampler;

    /** Small means are drawn by inversion, and large ones by rejection. */
    @Param({"0.5", "5", "1000"})
    public double mean;

    @Param({"stepper", "scalar", "simd"})
    public String kernel;

    private final RandomStream random = new RandomStream();
    private LaneCode code;
    private boolean onLanes;

    @Setup
    public void compile() {
        random.restart(1, 0, 0, Streams.FIRINGS);
        onLanes = !kernel.equals("stepper");
        code = new LaneCode(
                step -> sampler.write(new Leap(step), DRAWS), "examples/sirs.ant", false, kernel, () -> mean);
    }

    @Benchmark
    @OperationsPerInvocation(DRAWS * Row.LANES)
    public double draw() {
        if (onLanes) {
            return (double) code.run();
        }
        double sum = 0;
        for (int i = 0; i < DRAWS * Row.LANES; i++) {
            sum += sampler.draw(random, mean);
        }
        return sum;
    }

    @TearDown
    public void requireUnboxed() {
        BoxingCheck.requireNoAllocation(this::draw, DRAWS * Row.LANES);
    }
}
