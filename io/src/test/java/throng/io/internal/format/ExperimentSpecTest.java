package throng.io.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import throng.Points;
import throng.internal.catalogue.ExperimentSettings;
import throng.internal.settings.RunSettings;
import throng.internal.settings.Setting;
import throng.internal.settings.Settings;
import throng.io.internal.access.ModelFiles;
import throng.io.internal.data.DataFiles;
import throng.io.internal.source.ModelSource;

class ExperimentSpecTest {
    private static final ModelSource MODEL =
            ModelSource.of("β.ant", "=> X; 1".getBytes(UTF_8)).with(DataFiles.stored(Map.of()));

    private final Random random = new Random(1);

    private static ExperimentSpec travel(ExperimentSpec spec) {
        return ExperimentSpec.parse(spec.model().name(), spec.settingsText(), spec.inputs());
    }

    @Test
    void everySettingThatDecidesTheResultTravelsAndIsCompared() {
        for (Setting<?> setting : ExperimentSettings.all()) {
            for (int trial = 0; trial < 20 && setting.kind() != Setting.Kind.OBJECT; trial++) {
                Settings settings = changed(setting);
                ExperimentSpec spec = new ExperimentSpec(MODEL, settings);
                List<String> differences = spec.differencesFrom(new ExperimentSpec(MODEL, Settings.DEFAULT));
                if (List.of("kernel", "threads").contains(setting.name())) {
                    assertEquals(List.of(), differences);
                    continue;
                }
                assertEquals(settings.find(setting), travel(spec).settings().find(setting), setting.name());
                assertEquals(List.of(), travel(spec).differencesFrom(spec));
                assertEquals(1, differences.size(), setting.name());
                assertTrue(differences.get(0).startsWith(setting.flag() + " is "), differences.get(0));
            }
        }
    }

    @Test
    void aSettingThatAnOlderReleaseDidNotStoreReadsAsItsDefault() {
        ExperimentSpec spec = new ExperimentSpec(MODEL, Settings.DEFAULT.with(RunSettings.UNTIL, 3.0));
        ExperimentSpec sparse = ExperimentSpec.parse(MODEL.name(), "{\"until\": 3, \"seed\": 0}", spec.inputs());
        assertEquals(List.of(), sparse.differencesFrom(spec));
    }

    @SuppressWarnings("unchecked") // A setting's kind decides its type.
    private Settings changed(Setting<?> setting) {
        Object value = switch (setting.kind()) {
            case SWITCH -> true;
            case NUMBER -> real();
            case COUNT -> random.nextLong();
            case TEXT, CHOICE, CONDITION -> text();
            case CONDITIONS, NAMES -> List.of(text(), text());
            case NUMBERS -> List.of(real(), real());
            case PAIRS -> List.of(List.of(text(), text()));
            case NAMED_NUMBERS -> Map.of(text(), real());
            case NAMED_FORMULAS -> Map.of(text(), text());
            case OBJECT -> throw new AssertionError(setting);
        };
        return Settings.DEFAULT.with((Setting<Object>) setting, value);
    }

    private double real() {
        double[] awkward = {-0.0, 1e300, Double.MIN_VALUE, Double.POSITIVE_INFINITY, 0x1p53, -7, 0.1 + 0.2};
        return random.nextBoolean() ? awkward[random.nextInt(awkward.length)] : random.nextGaussian();
    }

    private String text() {
        return "I[" + random.nextInt() + "] < \"γ\"\\\n\u2028😀";
    }

    @Test
    void modelOptionsAndPointsTravel() {
        Settings settings = Settings.DEFAULT.with(
                RunSettings.POINTS, Points.of("α", real(), real(), real()).cross(Points.of("I[2]", 0.1, 0.7)));
        ModelSource model = ModelFiles.source(
                ModelFiles.of(MODEL).amountsInUnits().scale(2.5).fix("X").set("K", 3));
        ExperimentSpec arrived = travel(new ExperimentSpec(model, settings));

        assertEquals(List.of(), arrived.differencesFrom(new ExperimentSpec(model, settings)));
        assertEquals(
                4, arrived.differencesFrom(new ExperimentSpec(MODEL, settings)).size());
        assertArrayEquals(model.content(), arrived.model().content());
        assertArrayEquals(
                settings.get(RunSettings.POINTS).values(5),
                arrived.settings().get(RunSettings.POINTS).values(5));
    }

    @Test
    void orderCountsForObservedFormulasButNotForValues() {
        Settings one = Settings.DEFAULT.plus(RunSettings.SET, "a", 1.0).plus(RunSettings.SET, "b", 1.0);
        Settings other = Settings.DEFAULT.plus(RunSettings.SET, "b", 1.0).plus(RunSettings.SET, "a", 1.0);
        assertEquals(List.of(), new ExperimentSpec(MODEL, one).differencesFrom(new ExperimentSpec(MODEL, other)));
        one = one.plus(RunSettings.OBSERVE, "a", "X").plus(RunSettings.OBSERVE, "b", "X");
        other = other.plus(RunSettings.OBSERVE, "b", "X").plus(RunSettings.OBSERVE, "a", "X");
        assertFalse(new ExperimentSpec(MODEL, one)
                .differencesFrom(new ExperimentSpec(MODEL, other))
                .isEmpty());
    }
}
