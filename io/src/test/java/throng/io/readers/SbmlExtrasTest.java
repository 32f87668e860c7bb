package throng.io.readers;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static throng.io.readers.Models.assertAlways;
import static throng.io.readers.Models.assertFails;
import static throng.io.readers.Models.assertNotice;
import static throng.io.readers.Models.assertRefused;
import static throng.io.readers.Models.describe;
import static throng.io.readers.Models.experiment;
import static throng.io.readers.Models.initial;
import static throng.io.readers.Models.notices;
import static throng.io.readers.Models.read;
import static throng.io.readers.Sbml.apply;
import static throng.io.readers.Sbml.compartment;
import static throng.io.readers.Sbml.counted;
import static throng.io.readers.Sbml.document;
import static throng.io.readers.Sbml.list;
import static throng.io.readers.Sbml.math;
import static throng.io.readers.Sbml.parameter;
import static throng.io.readers.Sbml.reaction;
import static throng.io.readers.Sbml.reference;
import static throng.io.readers.Sbml.with;
import static throng.testing.Chance.assertWithinError;

import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import throng.Experiment;
import throng.InputException;
import throng.Result;
import throng.model.Model;
import throng.testing.Configuration;

/** What other tools put into SBML, or leave out of it. */
class SbmlExtrasTest {
    private static final String DECAY = document(
            "",
            compartment(1),
            list("Species", counted("A", 1), counted("B", 0)),
            list("Parameters", parameter("k", 1), "<parameter id='__obs5' name='Product' constant='false'/>"),
            list("Rules", with("assignmentRule", "variable='__obs5'", apply("times", "2", "B"))),
            list("Reactions", reaction("J", reference("A"), reference("B"), math(apply("times", "k", "A")))));

    private static String requiring(String name, String content) {
        String declaration =
                "xmlns:p='http://www.sbml.org/sbml/level3/version1/" + name + "/version1' p:required='true' ";
        return DECAY.replace("level='3'", declaration + "level='3'").replace("</model>", content + "</model>");
    }

    @Test
    void aRequiredPackageIsRefusedOnlyIfItIsUsed() {
        String ports = "<p:listOfPorts><p:port p:id='a' p:idRef='A'/></p:listOfPorts><p:listOfSubmodels/>";
        for (String xml : List.of(requiring("comp", ""), requiring("arrays", ""), requiring("comp", ports))) {
            assertEquals(describe(read(DECAY)), describe(read(xml)));
        }
        assertRefused(
                requiring("comp", "<p:listOfSubmodels><p:submodel/></p:listOfSubmodels>"), "<listOfSubmodels> uses");
        String dimensions = "id='J'><p:listOfDimensions><p:dimension/></p:listOfDimensions>";
        assertRefused(requiring("arrays", "").replace("id='J'>", dimensions), "m:8: ", "arrays");
        assertRefused(requiring("spatial", "").replace("id='A'", "id='A' p:isSpatial='true'"), "<species> uses");
    }

    /** B is there only for a moment, long before the only sample, in the replicates in which A has decayed. */
    @ParameterizedTest
    @MethodSource(Configuration.EXACT)
    void aRunSaysHowManyReplicatesBrokeAConstraint(Configuration configuration) {
        String constraint = "<constraint>" + math(apply("lt", "B", "1"))
                + "<message><p xmlns='http://www.w3.org/1999/xhtml'>No <b>B</b></p></message></constraint>";
        String fleeting = DECAY.replace(
                "</listOfReactions>",
                reaction("out", reference("B"), "", math(apply("times", "1e6", "B"))) + "</listOfReactions>");
        Model model =
                read(fleeting.replace("<listOfReactions>", list("Constraints", constraint) + "<listOfReactions>"));
        int n = 20_000;
        UnaryOperator<Experiment> asked = start ->
                configuration.apply(start).until(1).every(1).replicates(n).passage("A > 5");
        Result result = asked.apply(experiment(model)).run();
        List<String> said = result.notices().stream()
                .filter(notice -> notice.contains("constraint"))
                .toList();
        assertNotice(said, " of 20000 replicates broke", "B < 1 on line 8, 'No B'");
        double p = 1 - Math.exp(-1);
        assertWithinError(
                n * p, Double.parseDouble(said.get(0).split(" ", -1)[0]), Math.sqrt(n * p * (1 - p)), "broke it");
        assertEquals(1, result.table("passage").rows());
        assertEquals(asked.apply(experiment(read(fleeting))).run().events(), result.events());
    }

    @Test
    void aTextModelHasConstraintsToo() {
        Model model = read("species A = 1; constraint early: time < 0.5; A <= 1; -1 < A; constraint: A > 1");
        assertNotice(
                experiment(model).until(1).replicates(5).run().notices(),
                "5 of 5",
                "time < 0.5 on line 1 (5 of them), A > 1");
        assertNotice(
                experiment(read("species A[1] = 1; A[1] > 0"))
                        .until(1)
                        .replicates(5)
                        .run()
                        .notices(),
                "0 of 5");
    }

    @Test
    void bioscrapesDelayedProductsAreRefused() {
        String annotated = DECAY.replace(
                "id='J'>",
                "id='J'><annotation><BioscrapeAnnotation><DelayType> type=fixed reactants= products=B delay=k</DelayType></BioscrapeAnnotation></annotation>");
        assertRefused(annotated, "m:8: ", "'J'", "DelayType");
        assertEquals(describe(read(DECAY)), describe(read(annotated.replace("products=B", "products="))));
    }

    @Test
    void missingValuesAreTreatedAsInAText() {
        String xml = DECAY.replace(" initialAmount='0'", "").replace(" value='1.0'", "");
        assertRefused(xml, "m:6: 'k' has no value");
        assertNotice(notices(experiment(read(xml)).set("k", 1)), "start at 0: B.");
    }

    @ParameterizedTest
    @MethodSource(Configuration.ALL)
    void withoutSpeciesTheParametersThatChangeAreRecorded(Configuration configuration) {
        Model model = read(document(
                "",
                list("Parameters", parameter("fixed", 3), parameter("step", 0), parameter("ramp", 0)),
                list("Rules", with("assignmentRule", "variable='ramp'", apply("times", "fixed", Sbml.TIME))),
                list(
                        "Events",
                        "<event>" + with("trigger", "", apply("geq", Sbml.TIME, "1"))
                                + list("EventAssignments", with("eventAssignment", "variable='step'", "5"))
                                + "</event>")));
        assertEquals(List.of("step", "ramp"), model.recordedByDefault());
        Result result =
                configuration.apply(experiment(model)).until(2).replicates(3).run();
        assertAlways(0, result, "step", 0.5);
        assertAlways(5, result, "step", 2);
        assertAlways(6, result, "ramp", 2);
    }

    @Test
    void aUniqueDisplayNameStandsForItsId() {
        Model model = read(DECAY.replace("id='B'", "id='B' name='free B'").replace("id='k'", "id='k' name='A'"));
        Experiment experiment =
                experiment(model).set("free B", 4).record("Product", "A").observe("more", "Product + \"free B\"");
        assertEquals(8, initial(experiment, "Product"));
        assertEquals(12, initial(experiment, "more"));
        assertEquals(1, initial(experiment.set("k", 9), "A"));
        Model twice = read(DECAY.replace("id='B'", "id='B' name='Product'"));
        assertFails(InputException.class, experiment(twice).record("Product").until(1)::run, "B, __obs5");
        assertEquals(
                2, initial(experiment(read("species A = 2; A is \"Actin\"")).record("Actin"), "Actin"));
    }

    @Test
    void allRefusalsOfOneKindAreGivenTogether() {
        String rules = with("algebraicRule", "id='k0'", "1") + "\n" + with("algebraicRule", "id='c0'", "1");
        assertRefused(DECAY.replace("</listOfRules>", rules + "</listOfRules>"), "m:7: Algebraic rules", "c0 (line 8)");
    }
}
