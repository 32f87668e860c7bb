package throng.io.internal.report;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static throng.io.internal.report.ExcerptsTest.assertSays;
import static throng.io.internal.report.ExcerptsTest.curve;
import static throng.io.internal.report.ExcerptsTest.excerpt;
import static throng.io.internal.report.ExcerptsTest.numbers;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What the page keeps of families. */
class FamilyMapsTest {
    private static final int BYTES = 8_000_000;

    private static JsonObject tables(JsonObject excerpt) {
        return excerpt.getAsJsonObject("curves").getAsJsonObject("0");
    }

    @Test
    void everyMemberOfLargeFamiliesHasItsRowInModelOrder() {
        Synthetic source = Synthetic.families(1000, "S", "I", "R").withMoments(21);
        JsonObject excerpt = excerpt(source, BYTES);
        JsonArray maps = tables(excerpt).getAsJsonArray("family_map");
        assertEquals(3, maps.size());
        JsonObject map = maps.get(1).getAsJsonObject();
        assertEquals(PageJson.texts(source.variables().subList(1000, 2000)), map.get("members"));
        assertEquals(
                Synthetic.mean(0, 1007, 5), numbers(map.getAsJsonArray("mean").get(7))[5], 0.5);
        assertSays(excerpt, "Of the 3,000 members of families, the 406");
    }

    @Test
    void familiesTakeTurnsSoThatTheSmallestIsNotCrowdedOut() {
        JsonObject excerpt = excerpt(Synthetic.families(500, "S", "I", "R").withMoments(3), BYTES);
        assertEquals(
                "[\"S[500]\",\"I[500]\",\"R[500]\"]", excerpt.get("leading").toString());
    }

    @Test
    void familiesOfSixtyFourKeepAllTheirCurves() {
        JsonObject excerpt = excerpt(Synthetic.families(64, "S", "E", "I", "R").withMoments(11), BYTES);
        assertEquals(256, tables(excerpt).getAsJsonArray("moments").size());
    }

    @Test
    void aHandfulNeedsNoMap() {
        assertFalse(tables(excerpt(Synthetic.families(12, "I").withMoments(3), BYTES))
                .has("family_map"));
    }

    @Test
    void aSmallPageKeepsBothEndsOfAFamilyAndSaysSo() {
        JsonObject excerpt = excerpt(Synthetic.families(400, "I").withMoments(30), 100_000);
        assertTrue(PageJson.bytes(excerpt) < 100_000);
        List<JsonElement> members =
                curve(excerpt, "0", "family_map").getAsJsonArray("members").asList();
        assertEquals("I[1]", members.get(0).getAsString());
        assertEquals("I[400]", members.get(members.size() - 1).getAsString());
        assertSays(excerpt, "has " + members.size() + " of its 400 members");
    }

    @Test
    void aLongMapSamplesAStateButAveragesAnIncidence() {
        Synthetic source = Synthetic.families(13, "x").withMoments(603);
        JsonObject state = curve(excerpt(source, BYTES), "0", "family_map");
        double[] times = IntStream.concat(IntStream.rangeClosed(0, 200).map(i -> 3 * i), IntStream.of(602))
                .asDoubleStream()
                .toArray();
        assertArrayEquals(times, numbers(state.get("time")));
        assertEquals(
                Synthetic.mean(0, 0, 6), numbers(state.getAsJsonArray("mean").get(0))[2], 1e-3);

        source.observing("x[k]", "incidence(r[k])");
        double[] averages = numbers(curve(excerpt(source, BYTES), "0", "family_map")
                .getAsJsonArray("mean")
                .get(0));
        for (int cell = 1; cell < times.length; cell++) {
            double expected = IntStream.rangeClosed((int) times[cell - 1] + 1, (int) times[cell])
                    .mapToDouble(time -> Synthetic.mean(0, 0, time))
                    .average()
                    .orElseThrow();
            assertEquals(expected, averages[cell], 1e-3);
        }
    }
}
