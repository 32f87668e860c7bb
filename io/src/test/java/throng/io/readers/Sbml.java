package throng.io.readers;

import java.util.Arrays;
import java.util.stream.Collectors;

/** Writes small SBML documents. In formulas, a word is an id, a number or MathML. */
final class Sbml {
    static final String TIME = "<csymbol definitionURL='http://www.sbml.org/sbml/symbols/time'>t</csymbol>";

    private Sbml() {}

    static String document(String modelAttributes, String... lists) {
        return "<?xml version='1.0' encoding='UTF-8'?>\n"
                + "<sbml xmlns='http://www.sbml.org/sbml/level3/version2/core' level='3' version='2'>\n<model "
                + modelAttributes + ">\n" + String.join("\n", lists) + "\n</model>\n</sbml>\n";
    }

    static String levelTwo(String document) {
        return document.replace(
                "level3/version2/core' level='3' version='2'", "level2/version4' level='2' version='4'");
    }

    static String list(String kind, String... items) {
        return "<listOf" + kind + ">" + String.join("", items) + "</listOf" + kind + ">";
    }

    static String compartment(double size) {
        return list("Compartments", "<compartment id='c' size='" + size + "' constant='true'/>");
    }

    static String counted(String id, int amount) {
        return "<species id='" + id + "' compartment='c' initialAmount='" + amount + "' hasOnlySubstanceUnits='true'/>";
    }

    static String parameter(String id, double value) {
        return "<parameter id='" + id + "' value='" + value + "' constant='false'/>";
    }

    static String reference(String species) {
        return "<speciesReference species='" + species + "' stoichiometry='1'/>";
    }

    static String reaction(String id, String reactants, String products, String law) {
        return "<reaction id='" + id + "'>" + list("Reactants", reactants) + list("Products", products) + "<kineticLaw>"
                + law + "</kineticLaw></reaction>";
    }

    /** Returns an element that holds a formula. */
    static String with(String element, String attributes, String formula) {
        return "<" + element + " " + attributes + ">" + math(formula) + "</" + element + ">";
    }

    static String math(String formula) {
        return "<math xmlns='http://www.w3.org/1998/Math/MathML'>" + term(formula) + "</math>";
    }

    static String apply(String function, String... arguments) {
        return "<apply>" + (function.startsWith("<") ? function : "<" + function + "/>")
                + Arrays.stream(arguments).map(Sbml::term).collect(Collectors.joining()) + "</apply>";
    }

    private static String term(String word) {
        if (word.startsWith("<")) {
            return word;
        }
        return Character.isLetter(word.charAt(0)) ? "<ci> " + word + " </ci>" : "<cn> " + word + " </cn>";
    }
}
