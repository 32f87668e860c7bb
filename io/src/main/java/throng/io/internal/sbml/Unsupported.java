package throng.io.internal.sbml;

import java.util.Set;
import java.util.regex.Pattern;
import javax.xml.namespace.QName;

/** Refuses by name what a jump process cannot mean or is not done here, and what belongs to another Level. */
final class Unsupported {
    private static final Set<String> LEVEL_3_ONLY = Set.of(
            "priority", "listOfLocalParameters", "conversionFactor", "extentUnits", "initialValue", "persistent");

    private static final Pattern DELAYED_SPECIES = Pattern.compile("\\b(reactants|products)=(?!None\\b)\\w");

    private Unsupported() {}

    /** Returns why an element is refused, or the empty string. */
    static String refusal(Element element) {
        return switch (element.name()) {
            case "algebraicRule" ->
                "Algebraic rules are not supported. Solve it for one variable, and write an assignment rule.";

            case "reaction" ->
                SbmlValidator.isTrue(element.attribute("fast"))
                        ? "Reaction '" + element.attribute("id") + "' is marked fast, which is not supported. Give it"
                                + " rate laws for both directions, and set fast=\"false\"."
                        : "";
            case "kineticLaw" ->
                ownUnits(element, "timeUnits", "time") + ownUnits(element, "substanceUnits", "substance");
            case "event" -> ownUnits(element, "timeUnits", "time");
            case "species" ->
                element.attribute("initialAmount").isEmpty()
                                || element.attribute("initialConcentration").isEmpty()
                        ? ownUnits(element, "spatialSizeUnits", "volume", "area", "length")
                        : "Species '" + element.attribute("id") + "' has both an initial amount and an initial"
                                + " concentration. Remove one.";
            default -> "";
        };
    }

    /** Returns why a reaction is refused if bioscrape would take or make something after a delay, or the empty string. */
    static String delayedPart(Element element) {
        String annotation = element.attributes().getOrDefault(Element.BIOSCRAPE_DELAY, "");
        return !annotation.isEmpty() && DELAYED_SPECIES.matcher(annotation).find()
                ? "Reaction '" + element.attribute("id") + "' has reactants or products after a delay, in bioscrape's"
                        + " DelayType annotation, which is not supported. Write it in a text model, with after()."
                : "";
    }

    static void checkLevel(Element element, String level) {
        checkLevel(element, element.name(), level);
        for (QName attribute : element.attributes().keySet()) {
            checkLevel(element, attribute.getNamespaceURI().isEmpty() ? attribute.getLocalPart() : "", level);
        }
    }

    private static String ownUnits(Element element, String attribute, String... defaults) {
        String unit = element.attribute(attribute);
        return unit.isEmpty() || Set.of(defaults).contains(unit)
                ? ""
                : attribute + " on <" + element.name() + "> is not supported. Use the model's own units there, and"
                        + " remove the attribute. ";
    }

    private static void checkLevel(Element element, String word, String level) {
        if (level.equals("2") ? LEVEL_3_ONLY.contains(word) : word.equals("stoichiometryMath")) {
            throw element.origin()
                    .error("'" + word + "' is not part of SBML Level " + level + ". Export the model again.");
        }
    }
}
