package throng.io.internal.sbml;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import javax.xml.stream.XMLStreamException;
import org.sbml.jsbml.MathContainer;
import org.sbml.jsbml.Model;
import org.sbml.jsbml.SBMLReader;
import org.sbml.jsbml.SBase;
import throng.InputException;
import throng.internal.syntax.Names;
import throng.internal.syntax.Token;
import throng.io.internal.reading.Findings;
import throng.io.internal.reading.ReadOptions;
import throng.io.internal.reading.RepeatedFault;
import throng.model.Origin;

/**
 * Checks a document before JSBML reads it. JSBML keeps no line numbers, and only logs a misspelt attribute, a bad
 * number or an unknown element, which would give a silently different model. So it gets a copy that holds nothing but
 * checked core SBML, in which each {@code metaid} numbers a place in the file and each formula is a number too.
 */
final class SbmlValidator {
    private static final Set<String> VERSIONS = Set.of("2.1", "2.2", "2.3", "2.4", "2.5", "3.1", "3.2");

    /** Elements whose ids share the model's one namespace, as do its own parameters. */
    private static final Set<String> GLOBAL =
            Set.of("functionDefinition", "compartment", "species", "reaction", "speciesReference", "event");

    private final Element root;
    private final StringBuilder copy = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    private final List<Element> places = new ArrayList<>();
    private final Map<String, RepeatedFault> refusals = new LinkedHashMap<>();
    private final ReadOptions options;
    private final Findings findings;
    private final List<MathMl.Formula> formulas = new ArrayList<>();
    private final Map<String, Origin> ids = new HashMap<>();

    SbmlValidator(String xml, String file, ReadOptions options, Findings findings) {
        this.options = options;
        this.findings = findings;
        root = Element.parse(xml, file);
        checkRoot();
        write(root, "", "");
        refusals.values().forEach(RepeatedFault::throwIfAny);
    }

    Model model() {
        Model model;
        try {
            model = new SBMLReader().readSBMLFromString(copy.toString()).getModel();
        } catch (XMLStreamException | RuntimeException e) {
            String message = "The file is not valid SBML (" + e.getMessage() + "). Check it with an SBML validator.";
            throw new InputException(root.origin().locate(message), e);
        }
        if (model == null) {
            throw root.origin().error("The SBML document holds no <model>. Export the model again.");
        }
        return model;
    }

    Origin origin(SBase part) {
        return element(part).origin();
    }

    Element element(SBase part) {
        return part.isSetMetaId() ? places.get(Integer.parseInt(part.getMetaId().substring(1))) : root;
    }

    MathMl.Formula formula(MathContainer part) {
        return formulas.get(part.getMath().getInteger());
    }

    private void checkRoot() {
        Origin origin = root.origin();
        if (!root.name().equals("sbml")) {
            throw origin.error("The file is XML but not SBML: it starts with <" + root.name() + ">. Export the model as"
                    + " SBML.");
        }
        String level = root.attribute("level");
        String version = root.attribute("version");
        if (!VERSIONS.contains(level + "." + version)) {
            throw origin.error("SBML Level " + Token.quote(level) + " Version " + Token.quote(version)
                    + " is not supported. Convert the file to Level 2 or 3.");
        }
        Packages.check(root);
    }

    private String coreNamespace() {
        String level = root.attribute("level");
        String version = "/version" + root.attribute("version");
        return "http://www.sbml.org/sbml/level" + level
                + (level.equals("3") ? version + "/core" : version.equals("/version1") ? "" : version);
    }

    private void write(Element element, String parent, String grandparent) {
        String name = element.name();
        if (refuse(name, element, Unsupported.refusal(element))
                || (!options.isFirstVersion() && refuse("delay", element, Unsupported.delayedPart(element)))) {
            return;
        }
        Unsupported.checkLevel(element, root.attribute("level"));
        if (!element.attribute("name").isEmpty()
                && (GLOBAL.contains(name) || grandparent.equals("model"))
                && !name.equals("unitDefinition")) {
            findings.displayNames.put(element.attribute("id"), element.attribute("name"));
        }
        copy.append('<').append(name);
        if (parent.isEmpty()) {
            copy.append(" xmlns=\"").append(coreNamespace()).append('"');
        } else if (parent.startsWith("listOf")) {
            copy.append(" metaid=\"_").append(places.size()).append('"');
            places.add(element);
        }
        writeAttributes(element);
        copy.append('>');
        if (GLOBAL.contains(name) || (name.equals("parameter") && grandparent.equals("model"))) {
            register(element, ids);
        }
        Set<String> seen = new HashSet<>();
        Map<String, Origin> siblings = new HashMap<>();
        for (Element child : element.children()) {
            boolean isMath = child.name().equals("math");
            // What is left in other namespaces belongs to packages that declare they do not change the model.
            if (!isMath
                    && !child.namespace().equals(root.namespace())
                    && child.namespace().contains("/level3/")) {
                continue;
            }
            checkChild(element, child, !seen.add(child.name()));
            if (name.startsWith("listOf")) {
                register(child, siblings);
            }
            if (isMath) {
                writeMath(child, name.equals("functionDefinition"));
            } else if (!SbmlElements.DESCRIPTIVE.contains(child.name())) {
                write(child, name, parent);
            }
        }
        copy.append("</").append(name).append('>');
    }

    /** Notes a refusal, unless it is empty, to be given with the others of its kind. */
    private boolean refuse(String kind, Element element, String refusal) {
        if (!refusal.isEmpty()) {
            String id = element.attribute("id") + element.attribute("variable");
            refusals.computeIfAbsent(kind, key -> new RepeatedFault())
                    .add(element.origin().error(refusal.strip()), id.isEmpty() ? element.name() : id, element.origin());
        }
        return !refusal.isEmpty();
    }

    private static void checkChild(Element parent, Element child, boolean repeated) {
        Set<String> allowed = SbmlElements.of(parent.name()).children();
        if (!allowed.contains(child.name())) {
            throw child.origin()
                    .error("SBML has no <" + child.name() + "> in <" + parent.name() + ">."
                            + Names.suggest(child.name(), new TreeSet<>(allowed), " Remove or move it."));
        }
        if (repeated && !parent.name().startsWith("listOf")) {
            throw child.origin().error("<" + parent.name() + "> has a second <" + child.name() + ">. Keep one.");
        }
    }

    private static void register(Element element, Map<String, Origin> known) {
        String id = element.attribute("id");
        Origin earlier = id.isEmpty() ? null : known.put(id, element.origin());
        if (earlier != null) {
            throw element.origin()
                    .error("The id " + Token.quote(id) + " is also used on line " + earlier.line()
                            + ". Rename one of them.");
        }
    }

    private void writeMath(Element math, boolean isFunction) {
        if (!math.children().isEmpty() || !math.text().isEmpty()) {
            copy.append("<math xmlns=\"http://www.w3.org/1998/Math/MathML\"><cn type=\"integer\">")
                    .append(formulas.size())
                    .append("</cn></math>");
            formulas.add(MathMl.read(math, isFunction));
        }
    }

    private void writeAttributes(Element element) {
        SbmlElements.Entry entry = SbmlElements.of(element.name());
        for (String key : entry.required()) {
            if (element.attribute(key).isEmpty()) {
                throw element.origin().error("<" + element.name() + "> lacks its '" + key + "'. Add the attribute.");
            }
        }
        Set<String> allowed = entry.attributes();
        element.attributes().forEach((attribute, value) -> {
            String key = attribute.getLocalPart();
            String uri = attribute.getNamespaceURI();
            if (!uri.isEmpty() && !uri.equals(root.namespace())) {
                return;
            }
            if (!allowed.contains(key)) {
                throw element.origin()
                        .error("SBML has no attribute '" + key + "' on <" + element.name() + ">."
                                + Names.suggest(key, new TreeSet<>(allowed), " Remove it."));
            }
            if (!SbmlElements.DESCRIPTIVE.contains(key)
                    && !(key.equals("id") && element.name().equals("model"))) {
                copy.append(' ').append(key).append("=\"");
                copy.append(checked(key, value.strip(), element.origin())).append('"');
            }
        });
    }

    /** Returns the model's id, or the empty string. */
    String modelId() {
        return root.children().stream()
                .filter(child -> child.name().equals("model"))
                .map(model -> model.attribute("id"))
                .findFirst()
                .orElse("");
    }

    /** Returns a value in a form that JSBML reads as it is meant, and that needs no escaping. */
    private static String checked(String key, String value, Origin origin) {

        if (SbmlElements.FLAGS.contains(key)) {
            if (!isTrue(value) && !value.equals("false") && !value.equals("0")) {
                throw origin.error(wrong(key, value) + "'true' or 'false'. Correct it.");
            }
            return String.valueOf(isTrue(value));
        }
        if (SbmlElements.NUMBERS.contains(key)) {
            try {
                double number = MathMl.parseDouble(value);
                if (key.equals("scale")) {
                    return Integer.toString(Integer.parseInt(value));
                }
                boolean isSmallWhole = number == (int) number;
                return isSmallWhole
                        ? Integer.toString((int) number)
                        : Double.toString(number).replace("Infinity", "INF");
            } catch (NumberFormatException e) {
                throw new InputException(
                        origin.locate(wrong(key, value) + "a number that SBML allows here. Correct it."), e);
            }
        }
        boolean isId = value.chars().allMatch(c -> c == '_' || (c < 0x80 && Character.isLetterOrDigit(c)));
        if (!isId || (key.equals("id") && !value.isEmpty() && Character.isDigit(value.charAt(0)))) {
            throw origin.error(
                    wrong(key, value) + "an SBML identifier. Use letters, digits and '_', and start with a letter.");
        }
        return value;
    }

    private static String wrong(String key, String value) {
        return "'" + key + "' is " + Token.quote(value) + ", which is not ";
    }

    static boolean isTrue(String value) {
        return value.equals("true") || value.equals("1");
    }
}
