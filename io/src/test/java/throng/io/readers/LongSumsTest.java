package throng.io.readers;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static throng.io.readers.Models.assertAlways;
import static throng.io.readers.Models.assertRefused;
import static throng.io.readers.Models.experiment;
import static throng.io.readers.Models.initial;
import static throng.io.readers.Models.read;

import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import throng.Result;
import throng.model.Model;
import throng.model.Rule;

/** Sums that tools write as nested pairs, and sums that a whole family shares. */
class LongSumsTest {
    /** Terms whose sum depends on the order in which they are added. */
    private static final double[] TERMS = new Random(1).doubles(5000, -1e3, 1e3).toArray();

    private static String nested(
            boolean toTheLeft, String open, String plus, String close, UnaryOperator<String> term) {
        StringBuilder text = new StringBuilder(toTheLeft ? open.repeat(TERMS.length - 1) : "");
        for (int i = 0; i < TERMS.length; i++) {
            String next = term.apply(Double.toString(TERMS[i]));
            if (toTheLeft) {
                text.append(i == 0 ? next : plus + next + close);
            } else {
                text.append(i == TERMS.length - 1 ? next : open + next + plus);
            }
        }
        return text + (toTheLeft ? "" : close.repeat(TERMS.length - 1));
    }

    private static double sum(boolean fromTheLeft) {
        double sum = 0;
        for (int i = 0; i < TERMS.length; i++) {
            sum += TERMS[fromTheLeft ? i : TERMS.length - 1 - i];
        }
        return sum;
    }

    private static double valueOfA(String file) {
        return initial(experiment(read(file)).record("a").method("sorting"), "a");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void nestedPairsKeepEveryBitInEachFormat(boolean toTheLeft) {
        assertNotEquals(sum(true), sum(false));
        String text = nested(toTheLeft, "(", "+", ")", number -> "((" + number + ")*1)");
        assertEquals(sum(toTheLeft), valueOfA("=> X; 1; X = 0; a = " + text));
        assertEquals(
                sum(toTheLeft),
                valueOfA("begin parameters\n1 a " + text + "\nend parameters\nbegin species\n1 X() 0\nend species\n"
                        + "begin reactions\n1 0 1 1\nend reactions\n"));
        String math = nested(toTheLeft, "<apply><plus/>", "", "</apply>", number -> "<cn>" + number + "</cn>");
        assertEquals(
                sum(toTheLeft),
                valueOfA(Sbml.document(
                        "",
                        Sbml.compartment(1),
                        Sbml.list("Species", Sbml.counted("X", 0)),
                        Sbml.list("Parameters", Sbml.parameter("a", 0)),
                        Sbml.list("InitialAssignments", Sbml.with("initialAssignment", "symbol='a'", math)))));
    }

    @Test
    void anyFormulaMeansTheSameDeepInsideBrackets() {
        Random random = new Random(2);
        for (int trial = 0; trial < 100; trial++) {
            String formula = formula(random, 5);
            assertEquals(
                    valueOfA("X = 0; species X; a = " + formula),
                    valueOfA("X = 0; species X; a = " + "(".repeat(120) + formula + ")".repeat(120)),
                    formula);
        }
        assertRefused("=> X; " + "(".repeat(5000) + "1" + ")*2".repeat(5000), "m:1: ", "nested");
        assertRefused("=> X; " + "(1 + ".repeat(5000) + "1", "m:1: ", "')'");
    }

    private static String formula(Random random, int depth) {
        if (depth == 0) {
            return Double.toString(random.nextDouble());
        }
        String a = formula(random, random.nextInt(depth));
        String b = formula(random, depth - 1);
        List<String> forms = List.of(
                "A + B",
                "(A) + (B)",
                "(A + B) + A",
                "A - (B)",
                "(A) - B + (A)",
                "(A) * (B)",
                "(A)^2 + B",
                "-(A) + B",
                "((A) + B < 1)",
                "(not 0) + B",
                "max((A), B)");
        return forms.get(random.nextInt(forms.size())).replace("A", a).replace("B", b);
    }

    private static String herds(int count, String rest) {
        return "index k, m = 1.." + count + "; I[k] = 2; X[k] = 0; species I[k], X[k]\n" + rest;
    }

    @Test
    void aLongSumThatAFamilySharesIsWorkedOutOnce() {
        Model model = read(herds(4000, """
                I[k] => ; I[k] * (sum(m, I[m]) > 7990)
                share[k] = I[k] / sum(m, I[m])
                """));
        assertEquals(
                List.of("sum on line 2"), model.rules().stream().map(Rule::name).toList());
        Result result = experiment(model)
                .method("sorting")
                .record("sum on line 2", "share[7]")
                .until(1)
                .every(1)
                .replicates(1)
                .run();
        assertAlways(7990, result, "sum on line 2", 1);
        assertAlways(2.0 / 8000, result, "share[7]", 1);
    }

    @Test
    void aSharedSumMayDecideTheShapeOfTheModel() {
        String text = herds(400, "w[k] = k; part[k] = w[k] / sum(m, w[m]); => X[k]; 1 where part[k] > 397.5 / 80200");
        assertEquals(3, read(text).reactions().size());
    }

    @Test
    void aSumIsWrittenOutIfItIsShortOrDiffersBetweenMembers() {
        assertTrue(read(herds(10, "=> X[k]; sum(m, I[m])")).rules().isEmpty());
        assertTrue(read(herds(320, "=> X[k]; sum(m, k)")).rules().isEmpty());
        assertEquals(
                320, read(herds(320, "u[k] = sum(m, poisson(1))")).parameters().size());
    }
}
