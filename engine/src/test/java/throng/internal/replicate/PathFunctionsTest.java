package throng.internal.replicate;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import throng.Experiment;
import throng.Kernel;
import throng.Result;
import throng.Table;
import throng.model.Model;
import throng.testing.Chance;
import throng.testing.Configuration;
import throng.testing.MethodChecks;
import throng.testing.Results;
import throng.testing.SampleModels;

/** What happened along the path, against closed forms and against the firings themselves. */
@ParameterizedClass
@MethodSource(Configuration.ALL)
class PathFunctionsTest {
    private final Configuration configuration;

    PathFunctionsTest(Configuration configuration) {
        this.configuration = configuration;
    }

    private Experiment of(Model.Builder model, int replicates) {
        return configuration
                .apply(Experiment.of(model.build()))
                .seed(3)
                .replicates(replicates)
                .threads(1);
    }

    private static double[] kept(Result result, String variable) {
        return result.table("trajectories").where("variable", variable).numbers("value");
    }

    /** The values are those of the embedded jump chain. */
    @Test
    void thePeakOfTheSchoolOutbreak() {
        assumeTrue(configuration.isTypical());
        assertPeakOfTheSchoolOutbreak();
    }

    @Test
    @Tag("slow")
    void thePeakOfTheSchoolOutbreakUnderTheOtherMethods() {
        assumeFalse(configuration.isTypical());
        assertPeakOfTheSchoolOutbreak();
    }

    private void assertPeakOfTheSchoolOutbreak() {
        assumeTrue(configuration.exact());
        int n = 1500;
        Result result = of(SampleModels.school(), n)
                .until(100)
                .every(100)
                .observe("peak", "peak(I)")
                .observe("high", "peak >= 300")
                .run();
        Chance.assertWithinError(222.1268, mean(result, "peak", 100), 133.8011 / Math.sqrt(n), "peak");
        Chance.assertWithinError(0.404258, mean(result, "high", 100), Math.sqrt(0.404258 * 0.595742 / n), "share");
    }

    private static double mean(Result result, String variable, double time) {
        return result.table("moments")
                .where("variable", variable)
                .where("time", time)
                .number("mean");
    }

    /** R less a times the integral of I is a martingale. A fixed step biases it by half a step's hazard. */
    @Test
    void firingsAndIntegralsBalanceTheCounts() {
        Result result = of(SampleModels.school(), 200)
                .times(3, 6, 12)
                .observe("lost", "762 - S - fired(infection)")
                .observe("drift", "R - a * integral(I)")
                .run();
        Table lost = result.table("moments").where("variable", "lost");
        assertArrayEquals(new double[3], lost.numbers("min"), 1e-9);
        assertArrayEquals(new double[3], lost.numbers("max"), 1e-9);
        for (double time : new double[] {3, 6, 12}) {
            Results.assertMean(0, result, "drift", time);
        }
    }

    @Test
    void incidencesOfArrivalsAreIndependentAndPoisson() {
        int n = configuration.exact() ? 6000 : 600;
        Result result = of(SampleModels.births("50 / 10"), n)
                .times(0, 1, 3)
                .observe("new", "incidence(birth)")
                .observe("product", "incidence(birth) * (X - incidence(birth))")
                .keep(n)
                .run();
        Table paths = result.table("trajectories").where("variable", "new");
        assertArrayEquals(new double[n], paths.where("time", 0).numbers("value"));
        Results.assertMean(5, result, "new", 1);
        Results.assertMean(10, result, "new", 3);
        Results.assertMean(5 * 10, result, "product", 3);
        if (configuration.exact()) {
            MethodChecks.assertDistribution(
                    PoissonDistribution.of(5)::probability,
                    paths.where("time", 1).numbers("value"));
            MethodChecks.assertDistribution(
                    PoissonDistribution.of(10)::probability,
                    paths.where("time", 3).numbers("value"));
        }
    }

    @Test
    void aLifetimeIsTheIntegralOfOneIndividual() {
        assumeTrue(configuration.exact());
        Model.Builder model = Model.builder("m").species("X", 1).reaction("death", "X =>", "X");
        Result result = of(model, 20_000)
                .times(60)
                .observe("life", "integral(X)")
                .observe("square", "life^2")
                .observe("when", "peak_time(X)")
                .run();
        Results.assertMean(1, result, "life", 60);
        Results.assertMean(2, result, "square", 60);
        assertEquals(0, result.table("moments").where("variable", "when").number("max"));
    }

    /** Replays the kept firings, with an event between them, from a start other than 0. */
    @Test
    void eachIsExactToTheEvent() {
        assumeTrue(configuration.exact());
        Model.Builder model = Model.builder("m")
                .species("X", 6)
                .reaction("birth", "=> X", "6 + 3 * sin(time)")
                .reaction("death", "X =>", "X")
                .event("dose", "time >= 0.5", "X", "X + 4");
        double[] times = {-1.5, 0.25, 0.5, 2, 4};
        Result result = of(model, 20)
                .start(-2)
                .times(times)
                .keep(20)
                .keepEvents(20)
                .observe("peak", "peak(X - 3)")
                .observe("when", "peak_time(X - 3)")
                .observe("trough", "trough(X)")
                .observe("above", "integral(X > 7)")
                .observe("deaths", "incidence(death)")
                .run();
        for (int replicate = 0; replicate < 20; replicate++) {
            Table firings = result.table("firings").where("replicate", replicate);
            TreeMap<Double, Integer> jumps = new TreeMap<>(Map.of(-2.0, 6, 0.5, 4));
            for (int row = 0; row < firings.rows(); row++) {
                jumps.put(
                        firings.number(row, "time"),
                        firings.text(row, "reaction").equals("birth") ? 1 : -1);
            }
            for (int sample = 0; sample < times.length; sample++) {
                Table found = result.table("trajectories")
                        .where("replicate", replicate)
                        .where("time", times[sample]);
                assertArrayEquals(
                        replay(jumps.headMap(times[sample], true), times[Math.max(0, sample - 1)], times[sample]),
                        found.numbers("value"),
                        1e-12);
            }
        }
    }

    private static double[] replay(SortedMap<Double, Integer> jumps, double previous, double now) {
        double count = 0;
        double peak = 0;
        double when = 0;
        double trough = Double.POSITIVE_INFINITY;
        double above = 0;
        double deaths = 0;
        for (Map.Entry<Double, Integer> jump : jumps.entrySet()) {
            double before = count;
            count += jump.getValue();
            above += ((count > 7 ? 1 : 0) - (before > 7 ? 1 : 0)) * (now - jump.getKey());
            when = count > peak ? jump.getKey() : when;
            peak = Math.max(peak, count);
            trough = Math.min(trough, count);
            deaths += jump.getValue() < 0 && jump.getKey() > previous ? 1 : 0;
        }
        return new double[] {count, peak - 3, when, trough, above, deaths};
    }

    private static Experiment asking(Experiment plain) {
        return plain.observe("peak", "peak(A * B)")
                .observe("when", "peak_time(total)")
                .observe("low", "trough(A)")
                .observe("area", "integral(total / K)")
                .observe("made", "incidence(makeA)");
    }

    @Test
    void askingChangesNoPathAndLanesChangeNoBit() {
        Experiment plain = of(SampleModels.everything(configuration), 20)
                .until(2)
                .every(0.5)
                .keep(20);
        Result asked = asking(plain).run();
        if (configuration.exact()) {
            assertArrayEquals(kept(plain.run(), "A"), kept(asked, "A"));
        }
        if (configuration.kernel() == Kernel.SIMD) {
            Results.assertSameBits(
                    asking(plain).kernel(Kernel.SCALAR).threads(2).run(), asked);
        }
        double[] counts = kept(asked, "A");
        double[] lows = kept(asked, "low");
        assertTrue(IntStream.range(0, counts.length).allMatch(i -> lows[i] <= counts[i]));
    }

    @Test
    void conditionsSeeThem() {
        assumeTrue(configuration.exact());
        Result third = of(SampleModels.births("2"), 4000)
                .until(40)
                .every(40)
                .passage("fired(birth) >= 3")
                .stopWhen("fired(birth) == 4")
                .observe("wait", "integral(X < 3)")
                .run();
        Table passage = third.table("passage");
        Chance.assertWithinError(1.5, passage.number("mean"), Math.sqrt(0.75 / 4000), "third arrival");
        assertEquals(passage.number("mean"), mean(third, "wait", 40), 1e-9);
        assertEquals(4, mean(third, "X", 40));
        Result quiet = of(SampleModels.births("1"), 4000)
                .times(0, 2, 3)
                .given("incidence(birth) == 0 && peak(X) > 0")
                .run();
        Results.assertMean(2 / (1 - Math.exp(-2)), quiet, "X", 3);
    }
}
