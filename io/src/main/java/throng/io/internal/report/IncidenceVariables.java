package throng.io.internal.report;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells which variables count what happened since the sample before, rather than a state at the sample. */
final class IncidenceVariables {
    /** A name, and the bracket that follows it if one does. */
    private static final Pattern NAME = Pattern.compile("([\\p{L}\\p{N}_]+)\\s*([(\\[]?)");

    private final Map<String, Boolean> byTypedName = new HashMap<>();
    private final Set<String> groups = new HashSet<>();

    /** Takes the formulas by their names as typed, in order. */
    IncidenceVariables(Map<String, String> observed) {
        observed.forEach((name, formula) -> {
            boolean incidence = usesOne(formula);
            byTypedName.put(name, incidence);
            if (incidence) {
                groups.add(FamilyNames.group(name));
            }
        });
    }

    private boolean usesOne(String formula) {
        Matcher use = NAME.matcher(formula);
        while (use.find()) {
            String name = use.group(1);
            boolean found = switch (use.group(2)) {
                case "(" -> name.equals("incidence");
                case "[" -> groups.contains(name + "[]");
                default -> groups.contains(name);
            };
            if (found) {
                return true;
            }
        }
        return false;
    }

    boolean contains(String variable) {
        return byTypedName.getOrDefault(variable, groups.contains(FamilyNames.group(variable)));
    }
}
