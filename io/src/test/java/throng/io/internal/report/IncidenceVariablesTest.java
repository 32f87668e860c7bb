package throng.io.internal.report;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class IncidenceVariablesTest {
    private static List<String> among(String variables, String... observed) {
        Map<String, String> formulas = new LinkedHashMap<>();
        for (String each : observed) {
            formulas.put(each.substring(0, each.indexOf('=')), each.substring(each.indexOf('=') + 1));
        }
        return Stream.of(variables.split(";"))
                .filter(new IncidenceVariables(formulas)::contains)
                .toList();
    }

    @Test
    void aCallOrAnEarlierIncidenceMakesOne() {
        assertEquals(
                List.of("cases", "reported", "twice"),
                among(
                        "I;early;cases;reported;twice",
                        "early=cases",
                        "cases=1 + incidence (infection)",
                        "reported=0.3*cases",
                        "twice=2 * reported"));
    }

    @Test
    void aSimilarNameDoesNot() {
        assertEquals(
                List.of("cases"),
                among(
                        "cases;a;b;c;d;cases[1]",
                        "cases=incidence(r)",
                        "a=coincidence(r)",
                        "b=incidence * 2",
                        "c=all_cases + cases2",
                        "d=cases[1]"));
    }

    @Test
    void aFamilyPassesItToEveryMemberAndToTheirSum() {
        assertEquals(
                List.of("cases[a]", "cases[New York,[x]]", "total"),
                among(
                        "cases;cases[a];cases[New York,[x]];total;I[a]",
                        "cases[a]=incidence(infection[a])",
                        "total=sum(a, cases[a])"));
    }

    @Test
    void aMemberWithItsOwnFormulaGoesByThat() {
        assertEquals(List.of("x[1]"), among("x[1];x[2]", "x[1]=incidence(r)", "x[2]=I"));
    }
}
