package throng.io.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static throng.io.internal.report.ExcerptsTest.assertSays;
import static throng.io.internal.report.ExcerptsTest.curve;
import static throng.io.internal.report.ExcerptsTest.excerpt;
import static throng.io.internal.report.ExcerptsTest.numbers;
import static throng.io.internal.report.MadeUpResults.names;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import throng.Experiment;
import throng.Kernel;
import throng.Monitor;
import throng.Points;
import throng.io.ModelFile;
import throng.io.Output;
import throng.io.internal.folder.StoredResult;
import throng.io.internal.store.Store;

/** What the page keeps of twins, sensitivities, designs and fits. */
class QuestionExcerptsTest {
    private static final int ROOMY = 8_000_000;

    private static List<String> parameters(JsonArray curves) {
        return curves.asList().stream()
                .map(curve -> curve.getAsJsonObject().get("parameter").getAsString())
                .toList();
    }

    private static JsonObject within(int bytes, Synthetic source) {
        JsonObject excerpt = excerpt(source, bytes);
        assertTrue(PageJson.bytes(excerpt) <= bytes, () -> PageJson.bytes(excerpt) + " bytes");
        return excerpt;
    }

    private static JsonObject posterior(Synthetic fit) {
        return excerpt(fit, ROOMY)
                .getAsJsonObject("fit")
                .getAsJsonArray("posterior")
                .get(0)
                .getAsJsonObject();
    }

    @Test
    void everyTableOfTwinsAndFitsIsDrawn() {
        List<String> two = List.of("a", "b");
        Synthetic fit = MadeUpResults.withPosterior(MadeUpResults.fit(two, 5, two), two, 4, 10);
        Synthetic twins = MadeUpResults.twins(new Synthetic(Points.SINGLE, two), 3);
        for (Synthetic result : List.of(
                MadeUpResults.withProfile(fit, "a"),
                MadeUpResults.sensitivities(twins, 3, two),
                MadeUpResults.designs(2, 8, two, 3))) {
            assertEquals("[]", excerpt(result, ROOMY).get("leftOut").toString());
        }
    }

    @Test
    void aUsersOwnTableWithOneOfOurNamesIsLeftAlone() {
        Synthetic run = new Synthetic(Points.SINGLE, List.of("X")).withMoments(2);
        List<String> tables = List.of("profile", "differences", "importance", "likelihood", "bench");
        tables.forEach(run::withCustomTable);
        JsonObject excerpt = excerpt(run, ROOMY);
        tables.forEach(name -> assertSays(excerpt, "Table '" + name + "' is not drawn"));
    }

    @Test
    void sensitivitiesAreRankedByTheirProportionalEffect() {
        // The derivatives grow with the index, but the values fall faster.
        Synthetic result = MadeUpResults.sensitivities(new Synthetic(Points.SINGLE, List.of("X")), 3, names("p", 40))
                .withStartValues(name -> Math.pow(0.1, Integer.parseInt(name.substring(1))));
        JsonObject excerpt = excerpt(result, ROOMY);
        assertEquals(
                names("p", 30),
                parameters(
                        excerpt.getAsJsonObject("curves").getAsJsonObject("0").getAsJsonArray("sensitivities")));
        assertEquals(1, curve(excerpt, "0", "sensitivities").get("value").getAsDouble());
        assertSays(excerpt, "Of the 40 parameters in table 'sensitivities', each variable keeps the 30");
    }

    @Test
    void aFolderKnowsTheValuesThatFollowFromWhatWasSetAndSwept(@TempDir Path folder) throws IOException {
        ModelFile model = ModelFile.of("m.ant", "=> X; k\nk = a * b; a = 1; b = 1; X = 7\n".getBytes(UTF_8));
        Experiment experiment =
                Experiment.of(model.model()).until(1).replicates(2).kernel(Kernel.SCALAR);
        Output.to(folder).run(model, experiment.set("a", 3).sweep(Points.of("b", 2, 5)), Monitor.NONE);
        StoredResult stored = StoredResult.open(Store.at(folder.toString()));
        assertEquals(15, new FolderSource(stored).startValues(1).applyAsDouble("k"));
        assertEquals(7, new FolderSource(stored).startValues(0).applyAsDouble("X"));
        Files.delete(folder.resolve(stored.manifest().inputs().file()));
        assertEquals(Double.NaN, new FolderSource(stored).startValues(1).applyAsDouble("k"));
    }

    @Test
    void manySensitivitiesFitTheirShare() {
        Synthetic result = MadeUpResults.sensitivities(Synthetic.families(20, "S", "I"), 60, names("p", 35));
        JsonObject excerpt = within(300_000, MadeUpResults.twins(result, 60));
        assertTrue(curve(excerpt, "0", "sensitivities").has("derivative"));
        assertSays(excerpt, "Table 'sensitivities' is drawn for the");
    }

    @Test
    void aLargeDesignKeepsItsBeginningAndItsImportance() {
        JsonObject excerpt = within(400_000, MadeUpResults.designs(2, 2000, names("p", 38), 2));
        // There is room for 100 points of 39 names.
        double[] expected = IntStream.concat(IntStream.range(0, 50), IntStream.range(2000, 2050))
                .asDoubleStream()
                .toArray();
        assertArrayEquals(expected, numbers(excerpt.getAsJsonObject("sweep").get("numbers")));
        JsonObject importance = excerpt.getAsJsonObject("importance");
        assertEquals(Set.of("0", "50"), importance.keySet());
        JsonArray second = importance.getAsJsonObject("50").getAsJsonArray("importance");
        assertEquals(names("p", 38).subList(8, 38), parameters(second));
        assertEquals(0.5, numbers(second.get(29).getAsJsonObject().get("total"))[1]);
        assertSays(excerpt, "from the start of each design");
    }

    @Test
    void aDesignHasNoMoreDotsThanAChartCanShow() {
        JsonObject excerpt = excerpt(MadeUpResults.designs(1, 3000, names("p", 2), 2), ROOMY);
        assertSays(excerpt, "2,048 of the 3,000 points are drawn");
    }

    @Test
    void ofManyDesignsTheFirstAndLastKeepTheirImportance() {
        JsonObject excerpt = excerpt(MadeUpResults.designs(80, 4, names("p", 2), 2), ROOMY);
        assertTrue(excerpt.getAsJsonObject("importance").keySet().containsAll(List.of("0", "316")));
        assertSays(excerpt, "Importance is kept for 50 of the 80 designs");
    }

    @Test
    void theLikeliestPointKeepsItsCurves() {
        Points points = Points.of("r", IntStream.range(0, 3000).asDoubleStream().toArray());
        Synthetic surface = MadeUpResults.likelihood(
                points, List.of("y"), 2, point -> point == 0 ? Double.NEGATIVE_INFINITY : -Math.abs(point - 1235));
        JsonObject excerpt = excerpt(surface, ROOMY);
        assertEquals(1235, excerpt.get("likeliest").getAsInt());
        assertArrayEquals(
                new double[] {100, 200},
                numbers(curve(excerpt, "1235", "filter").get("ess")));
    }

    @Test
    void aHistogramCountsAllDrawsWhileTracesAreThinned() {
        List<String> one = List.of("a");
        JsonObject posterior = posterior(MadeUpResults.withPosterior(MadeUpResults.fit(one, 2, one), one, 10, 2000));
        assertEquals(20_000, posterior.get("draws").getAsInt());
        Arrays.stream(numbers(posterior.get("probability"))).forEach(share -> assertEquals(1 / 25.0, share, 1e-4));
        assertEquals(8, posterior.getAsJsonArray("chains").size());
        assertEquals(4, posterior.get("stride").getAsInt());
        double[] second = numbers(posterior.getAsJsonArray("chains").get(1));
        assertEquals(500, second.length);
        assertEquals(1 + 2004.5 / 20_000, second[1], 1e-6);
    }

    @Test
    void theBinsOfACountHoldEquallyManyWholeNumbers() {
        List<String> one = List.of("I");
        JsonObject posterior = posterior(
                MadeUpResults.withPosterior(MadeUpResults.fit(one, 2, one), one, 2, 300, index -> index % 60));
        assertArrayEquals(new double[] {-0.5, 2.5}, Arrays.copyOf(numbers(posterior.get("edges")), 2));
        Arrays.stream(numbers(posterior.get("probability"))).forEach(share -> assertEquals(1 / 20.0, share, 1e-6));
    }

    @Test
    void aChainThatNeverMovedHasOneBin() {
        List<String> one = List.of("a");
        JsonObject posterior =
                posterior(MadeUpResults.withPosterior(MadeUpResults.fit(one, 2, one), one, 2, 5, index -> 0.3));
        double[] edges = numbers(posterior.get("edges"));
        assertTrue(edges[0] < 0.3 && 0.3 < edges[1]);
        assertArrayEquals(new double[] {1}, numbers(posterior.get("probability")));
    }

    @Test
    void aLargeFitFitsItsShare() {
        List<String> parameters = names("p", 35);
        JsonObject excerpt = within(
                600_000,
                MadeUpResults.withPosterior(MadeUpResults.fit(names("y", 20), 300, parameters), parameters, 4, 500));
        assertEquals(
                35, excerpt.getAsJsonObject("fit").getAsJsonArray("estimates").size());
        assertFalse(excerpt.getAsJsonObject("fit").getAsJsonArray("posterior").isEmpty());
        assertTrue(curve(excerpt, "0", "predictive").has("observed"));
        assertSays(excerpt, "priors and posteriors are drawn");
        assertSays(excerpt, "measured columns are drawn");
    }
}
