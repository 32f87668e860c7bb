package throng.io.internal.sbml;

import java.util.Set;
import javax.xml.namespace.QName;

/** Refuses a Level 3 package that a document requires, unless nothing of it bears on the model. */
final class Packages {
    /** Ports only name parts for other models to use, definitions wait for a submodel, and uncertainties describe. */
    private static final Set<String> WITHOUT_EFFECT =
            Set.of("listOfPorts", "listOfModelDefinitions", "listOfExternalModelDefinitions", "listOfUncertainties");

    private Packages() {}

    static void check(Element root) {
        root.attributes().forEach((attribute, value) -> {
            String uri = attribute.getNamespaceURI();
            boolean required = attribute.getLocalPart().equals("required") && SbmlValidator.isTrue(value.strip());
            if (required && !uri.contains("/l3v2extendedmath/")) {
                root.children().forEach(child -> refuseUse(child, attribute));
            }
        });
    }

    private static void refuseUse(Element element, QName required) {
        String uri = required.getNamespaceURI();
        boolean isEmptyList =
                element.name().startsWith("listOf") && element.children().isEmpty();
        if (WITHOUT_EFFECT.contains(element.name()) || isEmptyList) {
            return;
        }
        if (element.namespace().equals(uri)
                || element.attributes().keySet().stream()
                        .anyMatch(key -> key.getNamespaceURI().equals(uri))) {
            throw element.origin()
                    .error(
                            "<" + element.name() + "> uses the SBML package '" + required.getPrefix() + "' (" + uri
                                    + "), which is not supported. Export the model as core SBML, flattened if it has submodels.");
        }
        element.children().forEach(child -> refuseUse(child, required));
    }
}
