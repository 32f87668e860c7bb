package throng.io.readers;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static throng.io.readers.Models.assertFails;
import static throng.io.readers.Models.assertRefused;
import static throng.io.readers.Models.experiment;
import static throng.io.readers.Models.initial;
import static throng.io.readers.Models.reactions;
import static throng.io.readers.Models.read;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import throng.Experiment;
import throng.InputException;
import throng.Points;
import throng.io.ModelFile;
import throng.model.Model;
import throng.model.Species;

class NetReaderTest {
    static final String NETWORK = """
            # Created by BioNetGen
            substanceUnits("Number");
            begin parameters
              1 kon  0.01      # Constant
              2 koff if(kon>0, 100*kon, _pi)
              3 A0   20
            end parameters
            begin molecule types
              1 A(d)
            end molecule types
            begin species
              1 A             A0
              2 A(d!1).A(d!1) 3
              3 @EC::$Src()   1
            end species
            begin functions
              1 make() kon*time()/(1+t)
            end functions
            begin reactions
              1 1,1   2     0.5*kon  #bind
              2 2     1,1   koff
              3 3     3,1   make
              4 1,2,1 0     kon
            end reactions
            begin groups
              1 A     1,2*2
              2 t     2
              3 Empty
            end groups
            """;

    @Test
    void readsFallingFactorialsFunctionsAndGroups() {
        Model model = read(NETWORK);
        assertEquals(
                List.of(
                        "R1: 2 A() => A(d!1).A(d!1); 0.5 * kon * \"A()\" * (\"A()\" - 1)",
                        "R2: A(d!1).A(d!1) => 2 A(); koff * \"A(d!1).A(d!1)\"",
                        "R3: @EC::Src() => @EC::Src() + A(); make * \"@EC::Src()\"",
                        "R4: A() + A(d!1).A(d!1) + A() => ; kon * \"A()\" * \"A(d!1).A(d!1)\" * (\"A()\" - 1)"),
                reactions(model));
        assertEquals(
                List.of(false, false, true),
                model.species().stream().map(Species::boundary).toList());
        assertEquals(List.of("A", "t", "Empty"), model.recordedByDefault());
        assertEquals("kon * time / (1 + t)", model.rules().get(0).formula().toString());
        assertTrue(model.notices().get(0).contains("A to A()"));
        assertEquals(26, initial(experiment(model), "A"));
        assertEquals(11, initial(experiment(model).set("A0", 5), "A"));
        assertEquals(1, initial(experiment(model).record("koff"), "koff"));
        assertEquals(6, initial(experiment(model).observe("twice", "2 * \"A(d!1).A(d!1)\""), "twice"));
    }

    /** For MM: of 20 substrate with 3 enzyme and Km = 38, 19 are free and 3 · 19 / 57 = 1 is bound. */
    @ParameterizedTest
    @CsvSource({"Ele 2, 120", "Sat 2 5, 4.8", "0.5*Sat 2 5 1, 0.6", "Hill 2 10 2, 4.8", "MM 2 38, 2", "Sat 2, 2"})
    void readsTheNamedLaws(String law, double expected) {
        Model model = read(NETWORK.replace("1,2,1 0     kon", "1,2 2 " + law));
        String propensity = model.reactions().get(3).propensity().toString();
        assertEquals(expected, initial(experiment(model).observe("rate", propensity), "rate"), 1e-12);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            0.5*kon       | 0.5*kin      | m:20: | Did you mean 'kon'
            1,2,1 0       | 1,9 0        | m:23: | no species number 9
            1,1   koff    | 1,1          | m:21: | before the rate
            1,2*2         | 1,,2         | m:26: | Expected an index
            3 A0          | 3 kon        | m:6:  | twice
            3 @EC         | 2 @EC        | m:14: | is taken
            end groups    | ``           | m:25: | complete
            end species   | ``           | m:16: | 'end species'
            begin species | begin seed species | m:11: | generate_network
            make()        | make(x)      | m:17: | takes arguments
            2 t           | 2 kon        | m:17: | ambiguous
            """)
    void faultsAreLocatedAndNamed(String sound, String broken, String place, String fragment) {
        assertRefused(NETWORK.replace(sound, broken), place, fragment);
    }

    private static double rate(ModelFile file, int reaction) {
        Model model = file.model();
        return initial(
                experiment(model)
                        .observe(
                                "rate",
                                model.reactions().get(reaction).propensity().toString()),
                "rate");
    }

    /** BioNetGen's simulator has 2 · 20 / (5 + 20) · 19 / (30 + 20). */
    @Test
    void aRepeatedReactantFallsOnlyAboveTheLine() {
        assertEquals(0.608, rate(Models.file(NETWORK.replace("1,2,1 0     kon", "1,1 2 Sat 2 5 30")), 3), 1e-12);
    }

    @ParameterizedTest
    @CsvSource({"2.5, 2", "3.5, 4", "2.6, 3"})
    void halvesRoundToEven(double written, double count) {
        Experiment experiment = experiment(read(NETWORK)).set("A0", written).record("A()");
        assertEquals(count, initial(experiment, "A()"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"1,2 0 kon", "0 1 kon", "1,2 2 Sat 2 5", "1,2 2 Hill 2 10 2", "1,2 2 MM 2 38", "1 0 t/A"})
    void aScaleMultipliesCountsAndRatesAlike(String reaction) {
        ModelFile file = Models.file(NETWORK.replace("1,2,1 0     kon", reaction));
        assertEquals(26_000, initial(experiment(file.scale(1000).model()), "A"));
        assertEquals(1000 * rate(file, 3), rate(file.scale(1000), 3), 1e-9);
        assertEquals(0.5 * 0.01 * 20_000 * 19_999 / 1000, rate(file.scale(1000), 0), 1e-9);
    }

    /** M(1, 2, z) / M(0, 1, z) is (exp(z) − 1) / z, and M(−1, 4, 1) / M(−2, 3, 1) is a ratio of polynomials. */
    @Test
    void mratioIsWorkedOutWhileReading() {
        ModelFile file =
                Models.file(NETWORK.replace("3 A0   20", "3 A0 20\n4 z 3\n5 r mratio(0,1,z)\n6 s mratio(-2,3,1)"));
        assertEquals(Math.expm1(3) / 3, initial(experiment(file.model()).record("r"), "r"), 1e-12);
        assertEquals(
                (1 - 1 / 4.0) / (1 - 2 / 3.0 + 1 / 12.0),
                initial(experiment(file.model()).record("s"), "s"),
                1e-12);
        Experiment changed = experiment(file.set("z", -40).model()).set("z", -40);
        assertEquals(Math.expm1(-40) / -40, initial(changed.record("r"), "r"), 1e-12);
        assertFails(
                InputException.class,
                experiment(file.model()).until(1).sweep(Points.of("z", 1, 2))::run,
                "cannot be swept");
        assertRefused(NETWORK.replace("kon*time()", "mratio(t,1,1)"), "m:17: ", "mratio takes only");
    }
}
