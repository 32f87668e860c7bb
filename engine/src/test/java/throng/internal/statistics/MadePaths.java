package throng.internal.statistics;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import throng.Experiment;
import throng.Result;
import throng.SamplePath;
import throng.internal.access.Experiments;
import throng.internal.ensemble.Plan;
import throng.internal.settings.RunSettings;
import throng.internal.tables.MemoryResult;
import throng.internal.tables.TableSet;
import throng.model.Model;

/** Feeds the statistics with paths that a test makes up, indexed by replicate, variable and sample. */
final class MadePaths {
    static final List<String> NAMES = List.of("A", "B", "C");

    /** Each step shrinks (A, B) by this factor and turns it anticlockwise by {@link #TURN}; both have variance 1. */
    static final double SHRINK = 0.8;

    static final double TURN = 1;

    private final Plan plan;

    MadePaths(Experiment experiment) {
        plan = new Plan(Experiments.setup(experiment));
    }

    /** Returns an experiment on the variables {@link #NAMES}. */
    static Experiment experiment(double until, double every) {
        Model.Builder model = Model.builder("made");
        NAMES.forEach(name -> model.species(name, 1).reaction("make" + name, "=> " + name, "1"));
        return Experiment.of(model.build()).until(until).every(every);
    }

    /** Returns stationary Gaussian paths, mapped by a function: a noisy spiral in (A, B), and white noise in C. */
    static double[][][] spirals(SplittableRandom random, int replicates, int samples, DoubleUnaryOperator map) {
        double[][][] paths = new double[replicates][3][samples];
        double kick = Math.sqrt(1 - SHRINK * SHRINK);
        double cos = SHRINK * StrictMath.cos(TURN);
        double sin = SHRINK * StrictMath.sin(TURN);
        for (double[][] path : paths) {
            double a = random.nextGaussian();
            double b = random.nextGaussian();
            for (int t = 0; t < samples; t++) {
                path[0][t] = map.applyAsDouble(a);
                path[1][t] = map.applyAsDouble(b);
                path[2][t] = map.applyAsDouble(random.nextGaussian());
                double nextA = cos * a - sin * b + kick * random.nextGaussian();
                b = sin * a + cos * b + kick * random.nextGaussian();
                a = nextA;
            }
        }
        return paths;
    }

    Accumulators newTally() {
        return new Accumulators(plan.statistics());
    }

    Result reduce(double[][][] paths) {
        Accumulators tally = newTally();
        for (int replicate = 0; replicate < paths.length; replicate++) {
            tally.accept(path(replicate, paths[replicate], true));
        }
        return report(tally);
    }

    Result report(Accumulators tally) {
        TableSet tables = plan.newTables();
        tables.begin(0);
        tally.report(tables);
        return new MemoryResult(tables.drain(), tables.notices(), List.of(), true, "none", 0);
    }

    /** Passage times and firings follow from the replicate's number. */
    SamplePath path(long number, double[][] values, boolean meets) {
        return new SamplePath() {
            @Override
            public long replicate() {
                return number;
            }

            @Override
            public List<String> variables() {
                return NAMES;
            }

            @Override
            public double[] times() {
                return plan.setup().grid().times();
            }

            @Override
            public double[] values(int variable) {
                return values[variable];
            }

            @Override
            public boolean meetsCondition() {
                return meets;
            }

            @Override
            public double passageTime(int condition) {
                return number % 3 == 0 ? Double.POSITIVE_INFINITY : 1.0 / (double) (number + condition);
            }

            @Override
            public double stoppedAt() {
                return Double.POSITIVE_INFINITY;
            }

            @Override
            public int keptFirings() {
                return number < plan.setup().settings().get(RunSettings.KEEP_EVENTS) ? (int) number : 0;
            }

            @Override
            public double firingTime(int firing) {
                return 0.1 * firing;
            }

            @Override
            public int firingReaction(int firing) {
                return firing % NAMES.size();
            }
        };
    }
}
