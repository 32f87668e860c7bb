package throng.internal.methods.exact;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static throng.testing.MethodChecks.assertDistribution;
import static throng.testing.MethodChecks.finalValues;
import static throng.testing.MethodChecks.last;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.junit.jupiter.api.Test;
import throng.Experiment;
import throng.InputException;
import throng.SimulationException;
import throng.internal.access.Experiments;
import throng.internal.formula.FormulaSet;
import throng.internal.random.RandomStream;
import throng.internal.random.Ziggurat;
import throng.internal.replicate.Stepper;
import throng.internal.setup.Setup;
import throng.model.Model;
import throng.testing.MethodChecks;

/** The refusals, and mass-action forms of the tests of all exact methods whose laws this one refuses. */
class PartialPropensityTest {
    private static Experiment experiment(Model.Builder model, double until, int replicates) {
        return MethodChecks.experiment(model, until, replicates).method(PartialPropensity.NAME);
    }

    private static Model.Builder hunted(String law) {
        return Model.builder("hunted").species("X", 50).species("A", 4).reaction("loss", "X + A => A", law);
    }

    @Test
    void aLawThatDoesNotFactorIsRefusedByName() {
        for (String law : List.of("X / (1 + X)", "X * A * A", "X * (A + 1)", "sqrt(X)", "X * A / (1 + time)")) {
            String message = assertThrows(InputException.class, experiment(hunted(law), 1, 1)::run, law)
                    .getMessage();
            assertTrue(message.contains("cannot factor the law of reaction 'loss'"), message);
            assertEquals(law.contains("time"), message.contains("write all of it first"), message);
        }
    }

    @Test
    void aCoefficientMayFollowTheClockAndAFactorMayStandInARule() {
        Model.Builder model = hunted("force * X").rule("force", "1 / (1 + time) / 4 * A");
        assertDistribution(
                BinomialDistribution.of(50, 1.0 / 3)::probability, finalValues(experiment(model, 2, 3000), "X"));
    }

    @Test
    void aNegativeCoefficientIsBadOnlyOnceItsLawIs() {
        Model.Builder model = Model.builder("negative")
                .species("A", 1)
                .species("X", 0)
                .reaction("turn", "A => X", "A")
                .reaction("death", "X =>", "-1e-30 * X * (X - 1)");
        Experiment run = experiment(model, 100, 2);
        assertEquals(1, last(run, "X").number("mean"));
        String message =
                assertThrows(SimulationException.class, run.set("A", 2)::run).getMessage();
        assertTrue(message.contains("'death'") && message.contains("X = 2"), message);
    }

    @Test
    void aPathEndsWhenNothingCanFireAndDoesNotDependOnTheGrid() {
        Model.Builder pairs = Model.builder("pairs").species("X", 201).reaction("pair", "2 X =>", "0.1 * X * (X - 1)");
        assertEquals(1, last(experiment(pairs, 1e300, 3), "X").number("max"));
        Experiment run = experiment(pairs, 0.2, 20);
        assertArrayEquals(finalValues(run, "X"), finalValues(run.every(0.001), "X"));
    }

    /** At equilibrium the counts are independent Poisson variables of mean 1, given the number of particles. */
    @Test
    void aggregationReachesDetailedBalance() {
        int largest = 6;
        int particles = 21;
        Model.Builder model = Model.builder("aggregation");
        for (int n = 1; n <= largest; n++) {
            model.species("X" + n, 1);
            for (int m = n; n + m <= largest; m++) {
                String parts = "X" + n + " + X" + m;
                String meeting = "X" + n + (n == m ? " * (X" + n + " - 1) / 2" : " * X" + m);
                model.reaction("join" + n + m, parts + " => X" + (n + m), meeting)
                        .reaction(
                                "split" + n + m,
                                "X" + (n + m) + " => " + parts,
                                "X" + (n + m) + (n == m ? " / 2" : ""));
            }
        }
        // The weight of all ways to put so many particles in clusters of two or more.
        double[] ways = new double[particles + 1];
        ways[0] = 1;
        for (int mass = 1; mass <= particles; mass++) {
            for (int n = 2; n <= Math.min(largest, mass); n++) {
                ways[mass] += n * ways[mass - n] / mass;
            }
        }
        double[] weights = new double[particles + 1];
        double factorial = 1;
        for (int singles = 0; singles <= particles; factorial *= ++singles) {
            weights[singles] = ways[particles - singles] / factorial;
        }
        double sum = Arrays.stream(weights).sum();
        assertDistribution(singles -> weights[singles] / sum, finalValues(experiment(model, 6, 5000), "X1"));
    }

    /** The total is read from the wait, by drawing the same numbers again. Rates span thirty powers of ten. */
    @Test
    void onRandomNetworksTheTotalNeverDrifts() {
        SplittableRandom choices = new SplittableRandom(1);
        for (int round = 0; round < 60; round++) {
            Setup setup = Experiments.setup(experiment(randomNetwork(choices, round % 2 == 0 ? 1 : 30), 1, 1));
            Stepper.Factory factory = new PartialPropensity().prepare(setup.network(), setup);
            double[] values = Arrays.copyOf(setup.initialValues().at(0, notice -> {}), factory.slots());
            RandomStream random = new RandomStream();
            RandomStream same = new RandomStream();
            Stepper stepper = factory.create(values, random);
            stepper.start(0, 1, new double[0]);
            FormulaSet laws = setup.network().compile(setup.network().laws());
            double[] rates = new double[laws.size()];
            for (int step = 0; step < 500; step++) {
                laws.evaluateAll(values, rates);
                double total = Arrays.stream(rates).sum();
                random.restart(round, 0, step, 0);
                same.restart(round, 0, step, 0);
                same.nextDouble();
                double wait = stepper.propose(0, 1);
                assertEquals(total, Ziggurat.exponential(same) / wait, 1e-10 * total);
                if (total == 0) {
                    break;
                }
                assertTrue(rates[stepper.reaction()] > 0);
                stepper.commit();
            }
        }
    }

    private static Model.Builder randomNetwork(SplittableRandom random, int decades) {
        Model.Builder model = Model.builder("random");
        for (int i = 0; i < 5; i++) {
            model.species("X" + i, random.nextInt(4));
        }
        for (int i = 0; i < 14; i++) {
            String a = "X" + random.nextInt(5);
            String b = "X" + random.nextInt(5);
            String product = " => X" + random.nextInt(5);
            String k = Double.toString(Math.pow(10, decades * random.nextDouble()));
            switch (random.nextInt(6)) {
                case 0 -> model.reaction("r" + i, product, "0.3");
                case 1, 2 -> model.reaction("r" + i, a + product, k + " * " + a);
                default ->
                    model.reaction(
                            "r" + i,
                            a + " + " + b + product,
                            k + " * " + a + " * " + (a.equals(b) ? "(" + a + " - 1)" : b));
            }
        }
        return model;
    }
}
