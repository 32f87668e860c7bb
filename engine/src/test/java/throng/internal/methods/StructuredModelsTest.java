package throng.internal.methods;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static throng.testing.MethodChecks.experiment;

import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import throng.Experiment;
import throng.Result;
import throng.Table;
import throng.model.Model;
import throng.testing.Chance;
import throng.testing.Configuration;
import throng.testing.Results;

/** Models with long sums, and with events in every patch, against closed forms. */
class StructuredModelsTest {
    /** Enough for stages that share their code, and no whole number of blocks of a matrix product. */
    private static final int GROUPS = 17;

    private static String sum(int terms, IntFunction<String> term) {
        return IntStream.range(0, terms).mapToObj(term).collect(Collectors.joining(" + "));
    }

    private static double contact(int k, int m) {
        return 1.0 / (1 + Math.abs(k - m));
    }

    /** Each Y decays, and the X are born at rates linear in all Y, so their means are integrals of exponentials. */
    private static Model.Builder mixing(String season) {
        Model.Builder model = Model.builder("mixing").parameter("N", 2);
        for (int group = 0; group < GROUPS; group++) {
            int k = group;
            model.species("X" + k, 0)
                    .species("Y" + k, k + 1)
                    .reaction("decay" + k, "Y" + k + " =>", "Y" + k)
                    .reaction(
                            "birth" + k,
                            "=> X" + k,
                            season + " * (" + sum(GROUPS, m -> contact(k, m) + " * Y" + m + " / N") + ")");
        }
        return model;
    }

    private static void assertBirths(double integral, Result result) {
        for (int group = 0; group < GROUPS; group++) {
            int k = group;
            double force = IntStream.range(0, GROUPS)
                    .mapToDouble(m -> contact(k, m) * (m + 1) / 2)
                    .sum();
            Table row = result.table("moments").where("variable", "X" + k).where("time", 2.0);
            Chance.assertWithinError(force * integral, row.number("mean"), row.number("mean_se"), GROUPS, "X" + k);
        }
    }

    @ParameterizedTest
    @MethodSource(Configuration.EXACT)
    void aContactMatrixWhoseWeightsAnEventHalves(Configuration method) {
        Model.Builder model = mixing("1").event("distancing", "time >= 1", "N", "4");
        double integral = 1 - Math.exp(-1) + (Math.exp(-1) - Math.exp(-2)) / 2;
        assertBirths(integral, method.apply(experiment(model, 2, 1000)).run());
    }

    @ParameterizedTest
    @MethodSource(Configuration.TYPICAL_EXACT)
    void aContactMatrixThatFollowsTheClock(Configuration method) {
        assertBirths(
                1 - 3 * Math.exp(-2),
                method.apply(experiment(mixing("time"), 2, 1000)).run());
    }

    @ParameterizedTest
    @Tag("slow")
    @MethodSource(Configuration.OTHER_EXACT)
    void aContactMatrixThatFollowsTheClockUnderTheOtherMethods(Configuration method) {
        aContactMatrixThatFollowsTheClock(method);
    }

    /** Too many patches for lanes, so every method follows triggers and the total one change at a time. */
    private static Model.Builder harvests(int patches) {
        Model.Builder model = Model.builder("harvests").species("Seen", 0).species("Total", 0);
        for (int k = 0; k < patches; k++) {
            model.species("X" + k, 0)
                    .species("Late" + k, 0)
                    .reaction("birth" + k, "=> X" + k + " + Total", "4")
                    .event("harvest" + k, "X" + k + " >= 3", "X" + k, "0")
                    .event("visit" + k, "time > " + (k + 0.5) / patches, "Late" + k, "1");
        }
        return model.rule("standing", sum(patches, k -> "X" + k))
                .rule("visited", sum(patches, k -> "Late" + k))
                .reaction("sighting", "=> Seen", "visited")
                .recordByDefault("standing")
                .recordByDefault("visited")
                .recordByDefault("Seen");
    }

    @ParameterizedTest
    @MethodSource(Configuration.TYPICAL_EXACT)
    void eventsInEveryPatch(Configuration method) {
        int patches = 1100;
        Experiment experiment = method.apply(experiment(harvests(patches), 1, 10));
        Table last = experiment.run().table("moments").where("time", 1.0);
        assertEquals(patches, last.where("variable", "visited").number("mean"));

        // What stands in a patch is a Poisson count modulo 3, and the sightings are Poisson.
        double mean = 0;
        double square = 0;
        double mass = Math.exp(-4);
        for (int born = 0; born < 40; mass *= 4.0 / ++born) {
            mean += mass * (born % 3);
            square += mass * (born % 3) * (born % 3);
        }
        Table standing = last.where("variable", "standing");
        double n = standing.number("n");
        Chance.assertWithinError(
                patches * mean, standing.number("mean"), Math.sqrt(patches * (square - mean * mean) / n), "standing");
        Chance.assertWithinError(
                patches / 2.0,
                last.where("variable", "Seen").number("mean"),
                Math.sqrt(patches / 2.0 / n),
                "sightings");
    }

    @ParameterizedTest
    @Tag("slow")
    @MethodSource(Configuration.OTHER_EXACT)
    void eventsInEveryPatchUnderTheOtherMethods(Configuration method) {
        eventsInEveryPatch(method);
    }

    /** Kept firings make a stepper take its steps one at a time. */
    @ParameterizedTest
    @MethodSource(Configuration.EXACT)
    void aPathIsTheSameHoweverCloselyItIsWatched(Configuration method) {
        Experiment plain = method.apply(experiment(mixing("3"), 2, 20));
        Table expected = plain.run().table("moments");
        Results.assertSameBits(expected, plain.keepEvents(20).run().table("moments"));
        Results.assertSameBits(
                expected,
                plain.passage(sum(GROUPS, k -> "X" + k) + " > 100").run().table("moments"));
    }
}
