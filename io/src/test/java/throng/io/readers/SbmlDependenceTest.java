package throng.io.readers;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static throng.io.readers.Sbml.list;
import static throng.io.readers.Sbml.with;

import java.util.List;
import org.junit.jupiter.api.Test;
import throng.model.Model;

/** Parts of a document that affect one another from afar. */
class SbmlDependenceTest {
    private static String event(String variable) {
        return "<event>" + with("trigger", "", Sbml.apply("geq", Sbml.TIME, "1"))
                + list("EventAssignments", with("eventAssignment", "variable='" + variable + "'", "5")) + "</event>";
    }

    private static List<String> notices(String rules, String... events) {
        return Models.read(Sbml.document(
                        "",
                        Sbml.compartment(10),
                        list("Species", "<species id='A' compartment='c' initialAmount='20'/>"),
                        list("Parameters", Sbml.parameter("p", 10)),
                        rules,
                        list("Events", events)))
                .notices();
    }

    @Test
    void aConcentrationSetInACompartmentThatEventsResizeGetsANotice() {
        String rule = list("Rules", with("assignmentRule", "variable='c'", "p"));
        assertTrue(notices("", event("c"), event("A")).toString().contains("concentration of A"));
        assertTrue(notices(rule, event("p"), event("A")).toString().contains("concentration of A"));
        assertEquals(List.of(), notices("", event("p"), event("A")));
        assertEquals(List.of(), notices("", event("c")));
    }

    @Test
    void aStoichiometryThatALaterLawNamesFollowsSet() {
        String burst = "<speciesReference id='n' species='X' stoichiometry='2'/>";
        String document = Sbml.document(
                "",
                Sbml.compartment(1),
                list("Species", Sbml.counted("X", 0)),
                list(
                        "Reactions",
                        Sbml.reaction("first", "", burst, Sbml.math("1")),
                        Sbml.reaction("second", "", Sbml.reference("X"), Sbml.math("n"))));
        Model model = Models.file(document).set("n", 3).model();
        assertEquals(3, model.reactions().get(0).products().get(0).count());
    }
}
