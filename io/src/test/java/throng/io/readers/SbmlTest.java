package throng.io.readers;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static throng.io.readers.Models.assertFails;
import static throng.io.readers.Models.assertRefused;
import static throng.io.readers.Models.describe;
import static throng.io.readers.Models.experiment;
import static throng.io.readers.Models.initial;
import static throng.io.readers.Models.reactions;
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

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import throng.InputException;
import throng.io.ModelFile;
import throng.model.Model;

class SbmlTest {
    /** One list to a line, from line 4. */
    static final String CONCENTRATIONS = document(
            "id='binding' substanceUnits='item'",
            list(
                    "FunctionDefinitions",
                    with(
                            "functionDefinition",
                            "id='sin'",
                            "<lambda><bvar><ci>A</ci></bvar><bvar><ci>x</ci></bvar>" + apply("times", "A", "x")
                                    + "</lambda>")),
            compartment(10),
            list(
                    "Species",
                    "<species id='A' compartment='c' initialConcentration='3' boundaryCondition='false'/>",
                    "<species id='B' compartment='c' initialAmount='1'/>",
                    counted("C", 5),
                    "<species id='both' compartment='c'/>"),
            list("Parameters", parameter("k", 100), parameter("time", 0.5), "<parameter id='unused'/>"),
            list("InitialAssignments", with("initialAssignment", "symbol='B'", apply("times", "2", "A"))),
            list("Rules", with("assignmentRule", "variable='both'", apply("plus", "A", "B"))),
            list(
                    "Reactions",
                    reaction(
                            "J",
                            reference("A") + reference("B"),
                            reference("C"),
                            math(apply(
                                            "minus",
                                            apply("times", "c", apply("<ci>sin</ci>", "k", "A"), "B"),
                                            apply("times", "time", "C")))
                                    + list("LocalParameters", "<localParameter id='k' value='2'/>"))));

    @Test
    void lowersConcentrationsFunctionsAndLocalParameters() {
        Model model = read(CONCENTRATIONS);
        assertEquals("binding", model.name());
        assertEquals(
                List.of("J_forward: A + B => C; J.k / c * A * B", "J_reverse: C => A + B; \"time\" * C"),
                reactions(model));
        assertEquals(List.of("A", "B", "C", "both"), model.recordedByDefault());
        assertEquals(60, initial(experiment(model), "B"));
        assertEquals(90, initial(experiment(model), "both"), 1e-12);
        assertEquals(180, initial(experiment(model).set("c", 20), "both"), 1e-12);
        assertEquals(14, initial(experiment(model).set("A", 7), "B"));
    }

    @Test
    void levelTwoGivesTheSameModel() {
        String older = Sbml.levelTwo(CONCENTRATIONS)
                .replace(" substanceUnits='item'", "")
                .replace("LocalParameters", "Parameters")
                .replace("localParameter", "parameter");
        assertEquals(describe(read(CONCENTRATIONS)), describe(read(older)));
    }

    @Test
    void unitsAndScaleTurnAmountsIntoCounts() {
        String zeptomoles = CONCENTRATIONS
                .replace("'item'", "'zmol' extentUnits='zmol'")
                .replace(
                        "<listOfCompartments>",
                        "<listOfUnitDefinitions><unitDefinition id='zmol'><listOfUnits><unit kind='mole' scale='-21'"
                                + " exponent='1' multiplier='1'/></listOfUnits></unitDefinition>"
                                + "</listOfUnitDefinitions><listOfCompartments>");
        Model model = Models.file(zeptomoles).amountsInUnits().model();
        assertEquals(3011, initial(experiment(model), "C"));
        assertEquals(5, initial(experiment(read(zeptomoles)), "C"));
        String forward = model.reactions().get(0).propensity().toString();
        // 10 · 2 · 3 · 6 zeptomoles in unit time, less what rounding the counts costs.
        assertEquals(360 * 602.214076, initial(experiment(model).observe("rate", forward), "rate"), 20);
        assertEquals(500, initial(experiment(Models.file(zeptomoles).scale(100).model()), "C"));
        ModelFile grams = Models.file(CONCENTRATIONS.replace("'item'", "'gram'"));
        assertFails(InputException.class, grams.amountsInUnits()::model, "'gram'", "--scale");
    }

    @Test
    void conversionFactorsAndNamedStoichiometriesShapeTheJump() {
        String xml = document(
                "conversionFactor='two'",
                compartment(1),
                list("Species", counted("A", 9), counted("B", 0).replace("/>", " conversionFactor='three'/>")),
                list("Parameters", parameter("two", 2), parameter("three", 3)),
                list("InitialAssignments", with("initialAssignment", "symbol='n'", apply("plus", "two", "3"))),
                list("Reactions", reaction("J", reference("A"), "<speciesReference id='n' species='B'/>", math("n"))));
        assertEquals(List.of("J: 2 A => 15 B; n"), reactions(read(xml)));
        assertEquals(Set.of("two", "three", "n"), read(xml).structuralParameters());
        assertEquals(
                List.of("J: A => 12 B; n"),
                reactions(Models.file(xml).set("two", 1).model()));
        assertFails(InputException.class, Models.file(xml).set("two", 0.5)::model, "whole number");
    }

    @Test
    void stoichiometryMathMustBeConstant() {
        String reference =
                "<speciesReference species='A'>" + with("stoichiometryMath", "", "n") + "</speciesReference>";
        String xml = Sbml.levelTwo(document(
                "",
                compartment(1),
                list("Species", counted("A", 0)),
                list("Parameters", parameter("n", 4)),
                list("Reactions", reaction("J", "", reference, math("1")))));
        assertEquals(List.of("J:  => 4 A; 1"), reactions(read(xml)));
        assertRefused(xml.replace("<ci> n ", "<ci> A "), "cannot vary");
    }

    @Test
    void readsEveryFormOfMathMl() {
        Map.of(
                        "<cn type='integer'>10000000000</cn>",
                        1e10,
                        "<cn type='e-notation'> 1.1 <sep/> -2 </cn>",
                        0.011,
                        "<cn type='rational'>1<sep/>4</cn>",
                        0.25,
                        apply("log", "1000"),
                        3.0,
                        apply("log", "<logbase><cn>2</cn></logbase>", "8"),
                        3.0,
                        apply("root", "<degree><cn>3</cn></degree>", "8"),
                        2.0,
                        apply("plus", apply("root", "9"), apply("times"), apply("minus", "1")),
                        3.0,
                        "<piecewise><piece><cn>1</cn>" + apply("gt", "2", "1", "1")
                                + "</piece><otherwise><pi/></otherwise></piecewise>",
                        Math.PI,
                        "<semantics><cn>7</cn><annotation>seven</annotation></semantics>",
                        7.0,
                        apply("divide", "J", "2"),
                        3.0)
                .forEach((formula, expected) -> {
                    String xml = document(
                            "",
                            compartment(1),
                            list("Species", counted("A", 6)),
                            list("Parameters", parameter("p", 0)),
                            list("Rules", with("assignmentRule", "variable='p'", formula)),
                            list("Reactions", reaction("J", reference("A"), "", math("A"))));
                    assertEquals(expected, initial(experiment(read(xml)).record("p"), "p"), 1e-14, formula);
                });
    }

    @Test
    void annotationsAndOptionalPackagesAreLeftOut() {
        String layout = "xmlns:layout='http://www.sbml.org/sbml/level3/version1/layout/version1'";
        String decorated = CONCENTRATIONS
                .replace("level='3'", layout + " layout:required='false' level='3'")
                .replace(
                        "</model>",
                        "<layout:listOfLayouts><layout:layout/></layout:listOfLayouts><notes><p><rateRule/></p></notes></model>");
        assertEquals(describe(read(CONCENTRATIONS)), describe(read(decorated)));
        assertRefused(decorated.replace("required='false'", "required='true'"), "m:11: ", "package 'layout'");
    }

    @Test
    void aSizeThatIsNeededAndMissingIsReported() {
        Model model = read(CONCENTRATIONS.replace(" size='10.0'", ""));
        assertEquals(3, initial(experiment(model), "A"));
        assertTrue(model.notices().get(0).contains("size 1: c"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            assignmentRule          | algebraicRule             | 9  | Algebraic
            id='J'                  | id='J' fast='true'        | 10 | fast
            id='J' | id='J' xmlns:s='http://www.sbml.org/sbml/level3/version2/core' s:fast='true' | 10 | fast
            <plus/>                 | <csymbol definitionURL='http://www.sbml.org/sbml/symbols/delay'/>  | 9 | delay()
            <plus/>                 | <csymbol definitionURL='http://www.sbml.org/sbml/symbols/rateOf'/> | 9 | rateOf()
            <plus/>                 | <diff/>                   | 9  | <diff>
            level='3'               | level='1'                 | 2  | Level '1'
            boundaryCondition       | boundarycondition         | 6  | Did you mean 'boundaryCondition'
            Condition='false'       | Condition='no'            | 6  | 'true' or 'false'
            boundaryCondition='false' | constant='true'         | 10 | is constant
            size='10.0'             | size='10,5'               | 5  | '10,5'
            <cn> 2                  | <cn> 2,5                  | 8  | not a number
            listOfRules             | listOfRule                | 9  | Did you mean 'listOfRules'
            id='unused'             | id='A'                    | 7  | also used on line 6
            <ci> time               | <ci> unused               | 7  | Give it a value
            <ci> time               | <ci> pi                   | 10 | 'pi' is not defined
            symbol='B'              | symbol='both'             | 9  | two values
            symbol='B'              | symbol='Z'                | 8  | 'Z' is assigned
            stoichiometry='1'       | stoichiometry='0.5'       | 10 | whole number
            species='C'             | species='k'               | 10 | is not a species
            </listOfRules>          | ``                        | 11 | not well formed
            """)
    void faultsAreLocatedAndNamed(String sound, String broken, int line, String fragment) {
        assertRefused(CONCENTRATIONS.replace(sound, broken), "m:" + line + ": ", fragment);
    }
}
