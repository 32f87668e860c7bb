package throng.io.internal.results;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.lang.reflect.Field;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import throng.Points;
import throng.internal.setup.Settings;
import throng.io.ModelFile;

class RecipeTest {
    private static final ModelFile MODEL = ModelFile.of("β.ant", "=> X; 1".getBytes(UTF_8));
    private static final Set<String> NOT_IN_JSON = Set.of("seedGiven", "kernel", "threads", "points", "statistics");

    private final Random random = new Random(1);

    private static Recipe travel(Recipe recipe) {
        return Recipe.parse(recipe.model().name(), recipe.settingsText(), recipe.inputs());
    }

    /** Goes by reflection, so that a setting added to the engine fails here until it is stored too. */
    @Test
    void everySettingTravelsAndIsCompared() throws ReflectiveOperationException {
        for (Field field : Settings.class.getFields()) {
            for (int trial = 0; trial < 20 && !NOT_IN_JSON.contains(field.getName()); trial++) {
                Settings settings = new Settings();
                change(field, settings);
                Recipe recipe = new Recipe(MODEL, settings);
                assertEquals(field.get(settings), field.get(travel(recipe).settings()), field.getName());
                assertEquals(List.of(), travel(recipe).differencesFrom(recipe));
                assertEquals(
                        1,
                        recipe.differencesFrom(new Recipe(MODEL, new Settings()))
                                .size(),
                        field.getName());
            }
        }
    }

    @SuppressWarnings("unchecked") // The generic type is checked by name.
    private void change(Field field, Settings settings) throws ReflectiveOperationException {
        Object old = field.get(settings);
        switch (field.getGenericType().getTypeName().replaceAll("java\\.\\w+\\.", "")) {
            case "double", "Double" -> field.set(settings, real());
            case "long" -> field.set(settings, random.nextLong());
            case "boolean", "Boolean" -> field.set(settings, !Boolean.TRUE.equals(old));
            case "String" -> field.set(settings, text());
            case "List<String>" -> ((List<Object>) old).addAll(List.of(text(), text()));
            case "List<Double>" -> ((List<Object>) old).addAll(List.of(real(), real()));
            case "List<List<String>>" -> ((List<Object>) old).add(List.of(text(), text()));
            case "Map<String, Double>" -> ((Map<String, Object>) old).put(text(), real());
            case "Map<String, String>" -> ((Map<String, Object>) old).put(text(), text());
            default -> throw new AssertionError("Store " + field + " in SettingsJson, and give it a value here.");
        }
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
        Settings settings = new Settings();
        settings.points = Points.of("α", real(), real(), real()).cross(Points.of("I[2]", 0.1, 0.7));
        ModelFile model = MODEL.amountsInUnits().scale(2.5).fix("X").set("K", 3);
        Recipe arrived = travel(new Recipe(model, settings));

        assertEquals(List.of(), arrived.differencesFrom(new Recipe(model, settings)));
        assertEquals(4, arrived.differencesFrom(new Recipe(MODEL, settings)).size());
        assertArrayEquals(model.content(), arrived.model().content());
        assertArrayEquals(settings.points.values(5), arrived.settings().points.values(5));
    }

    @Test
    void orderCountsForObservedFormulasButNotForValues() {
        Settings one = new Settings();
        Settings other = new Settings();
        List.of("a", "b").forEach(name -> one.set.put(name, 1.0));
        List.of("b", "a").forEach(name -> other.set.put(name, 1.0));
        assertEquals(List.of(), new Recipe(MODEL, one).differencesFrom(new Recipe(MODEL, other)));
        List.of("a", "b").forEach(name -> one.observe.put(name, "X"));
        List.of("b", "a").forEach(name -> other.observe.put(name, "X"));
        assertFalse(
                new Recipe(MODEL, one).differencesFrom(new Recipe(MODEL, other)).isEmpty());
    }
}
