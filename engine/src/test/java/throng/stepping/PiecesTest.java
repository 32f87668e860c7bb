package throng.stepping;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static throng.testing.MethodChecks.assertDistribution;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import throng.Experiment;
import throng.model.Event;
import throng.model.Expr;
import throng.model.Model;
import throng.model.Origin;
import throng.testing.Chance;
import throng.testing.Configuration;
import throng.testing.MethodChecks;
import throng.testing.SampleModels;

/** A population that is paused, reordered and resumed follows the law of one unbroken run. */
class PiecesTest {
    private static final int PIECES = 10;

    /** Arrivals vary with time. Departures speed up at time 1.03, and 6 more arrive 1.1 after time 0.45. */
    private static Model arrivalsAndDepartures(double scale) {
        List<Event.Assignment> more = List.of(new Event.Assignment("X", Expr.parse("X + 6 * scale")));
        return Model.builder("queue")
                .species("X", 0)
                .parameter("scale", scale)
                .parameter("mu", 0.5)
                .reaction("arrive", "=> X", "scale * (20 + 10 * time)")
                .reaction("leave", "X =>", "mu * X")
                .event("hurry", "time > 1.03", "mu", "2 * mu")
                .add(new Event(
                        "late",
                        Expr.parse("time^2 >= 0.2025"),
                        Expr.of(1.1),
                        null,
                        true,
                        true,
                        false,
                        more,
                        Origin.CODE))
                .build();
    }

    /** The solution of m' = 20 + 10 t − μ m. */
    private static double meanAfter(double mean, double mu, double from, double to) {
        DoubleUnaryOperator steady = t -> (20 + 10 * t) / mu - 10 / (mu * mu);
        return steady.applyAsDouble(to) + (mean - steady.applyAsDouble(from)) * Math.exp(-mu * (to - from));
    }

    private static final double ARRIVED = meanAfter(meanAfter(0, 0.5, 0, 1.03), 1, 1.03, 2);
    private static final double STAYS = Math.exp(-(2 - 1.55));

    private static double[] inPieces(Configuration method, Model model, int size) {
        Population population =
                CompiledModel.of(method.apply(Experiment.of(model))).start(size, 5);
        List<Integer> order = new ArrayList<>(IntStream.range(0, size).boxed().toList());
        Random random = new Random(1);
        for (int piece = 1; piece <= PIECES; piece++) {
            population.advanceTo(2.0 * piece / PIECES);
            Collections.shuffle(order, random);
            population.reorder(order.stream().mapToInt(i -> i).toArray());
        }
        return population.get("X");
    }

    private static void assertMean(double mean, double variance, double[] sample) {
        Chance.assertWithinError(
                mean, Arrays.stream(sample).average().orElseThrow(), Math.sqrt(variance / sample.length), "mean");
    }

    /**
     * The count is Poisson, plus the survivors of the six. A rate 2% off moves the mean by 12 standard errors or more.
     */
    @ParameterizedTest
    @MethodSource(Configuration.TYPICAL_EXACT)
    void tenPiecesGiveTheExactDistribution(Configuration method) {
        double[] counts = inPieces(method, arrivalsAndDepartures(1), 30_000);
        PoissonDistribution arrived = PoissonDistribution.of(ARRIVED);
        BinomialDistribution stayed = BinomialDistribution.of(6, STAYS);
        assertDistribution(
                x -> IntStream.rangeClosed(0, 6)
                        .mapToDouble(k -> stayed.probability(k) * arrived.probability(x - k))
                        .sum(),
                counts);
        assertMean(ARRIVED + 6 * STAYS, ARRIVED + 6 * STAYS * (1 - STAYS), counts);
    }

    @ParameterizedTest
    @Tag("slow")
    @MethodSource(Configuration.OTHER_EXACT)
    void tenPiecesGiveTheExactDistributionUnderTheOtherMethods(Configuration method) {
        tenPiecesGiveTheExactDistribution(method);
    }

    @ParameterizedTest
    @MethodSource(Configuration.ALL)
    void tenPiecesGiveTheMeanOfLargeCounts(Configuration method) {
        double[] counts = inPieces(method, arrivalsAndDepartures(100), 100);
        assertMean(100 * (ARRIVED + 6 * STAYS), 100 * (ARRIVED + 6 * STAYS * (1 - STAYS)), counts);
    }

    /** Copies of one replicate would be equal if they kept its streams or its pending firing. */
    @ParameterizedTest
    @MethodSource(Configuration.EXACT)
    void copiesGoOnIndependently(Configuration method) {
        Population population = CompiledModel.of(
                        method.apply(Experiment.of(SampleModels.births("3").build())))
                .start(1, 1);
        population.advanceTo(1);
        double before = population.get("X")[0];
        population.reorder(new int[20_000]);
        population.advanceTo(1.25);
        double[] first = population.get("X - " + before);
        assertDistribution(PoissonDistribution.of(0.75)::probability, first);
        population.advanceTo(1.5);
        assertDistribution(PoissonDistribution.of(1.5)::probability, population.get("X - " + before));
    }

    /** Each piece adds a fiftieth of an individual, which a pause that rounded the state would lose. */
    @ParameterizedTest
    @MethodSource(Configuration.ALL)
    void shortPiecesLoseNoFractionOfACount(Configuration method) {
        Model model = Model.builder("slow")
                .species("X", 1000)
                .reaction("birth", "=> X", "1")
                .build();
        Population population =
                CompiledModel.of(method.apply(Experiment.of(model)).threads(1)).start(200, 1);
        for (int piece = 1; piece <= 200; piece++) {
            population.advanceTo(piece * 0.02);
        }
        assertMean(1004, 4 + 1.0 / 12, population.get("X"));
    }

    @ParameterizedTest
    @MethodSource(Configuration.ALL)
    void oneAdvanceGivesTheReplicatesOfARun(Configuration method) {
        Model model = SampleModels.school()
                .parameter("k", "uniform(0.5, 2)")
                .event("close", "I > 50", "r", "r / k")
                .build();
        Experiment experiment = method.apply(Experiment.of(model));
        Population population = CompiledModel.of(experiment).start(100, 7);
        population.advanceTo(9);
        Experiment run = experiment.until(9).every(9).replicates(100).seed(7);
        assertArrayEquals(MethodChecks.finalValues(run, "S"), population.get("S"));
        assertEquals(run.run().events(), population.events());
    }
}
