package throng.internal.syntax;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** Finds the name that a user probably meant. */
public final class Names {
    private static final int LONGEST_COMPARED = 100;
    private static final int MOST_LISTED = 5;

    private Names() {}

    /** Returns the message for a name that has no value. */
    public static String undefined(String name, Iterable<String> known) {
        String family = family(name) + "[";
        String first = null;
        String last = null;
        for (String other : known) {
            if (other.startsWith(family)) {
                first = first == null ? other : first;
                last = other;
            }
        }
        String remedy;
        if (first == null) {
            remedy = builtInFor(name).orElseGet(() -> suggest(name, known, " Give it a value."));
        } else if (name.startsWith(family)) {
            remedy = " The family runs from " + first + " to " + last
                    + ". Give this element a value, or limit the statement with 'where'.";
        } else {
            remedy = " It is a family: give a subscript, as in " + first + ".";
        }
        return "'" + name + "' is not defined in the model." + remedy;
    }

    /** Returns a sentence on the built-in name that other languages spell like this, if there is one. */
    public static Optional<String> builtInFor(String name) {
        return switch (name) {
            case "t", "Time", "TIME" -> Optional.of(" For the clock, write 'time'.");
            case "e" -> Optional.of(" For Euler's number, write exp(1).");
            case "Pi", "PI" -> Optional.of(" For the constant, write 'pi'.");
            default -> Optional.empty();
        };
    }

    /** Returns the first few names, and how many more there are. */
    public static String some(Collection<String> names) {
        return some(names, MOST_LISTED);
    }

    public static String some(Collection<String> names, int most) {
        return names.stream().limit(most).collect(Collectors.joining(", "))
                + (names.size() > most ? " and " + (names.size() - most) + " more" : "");
    }

    /** Returns a name without its subscripts. */
    public static String family(String name) {
        return name.endsWith("]") && name.indexOf('[') > 0 ? name.substring(0, name.indexOf('[')) : name;
    }

    /** Returns {@code " Did you mean 'x'?"} for the nearest known name, or {@code otherwise} if none is near. */
    public static String suggest(String typed, Iterable<String> known, String otherwise) {
        String wanted = typed.toLowerCase(Locale.ROOT);
        int nearest = Math.max(1, (typed.length() + 1) / 3) + 1;
        String suggestion = otherwise;
        for (String name : known) {
            if (name.length() <= LONGEST_COMPARED && Math.abs(name.length() - typed.length()) < nearest) {
                int distance = editDistance(wanted, name.toLowerCase(Locale.ROOT));
                if (distance < nearest && distance < Math.max(name.length(), typed.length()) && !name.equals(typed)) {
                    nearest = distance;
                    suggestion = " Did you mean '" + name + "'?";
                }
            }
        }
        return suggestion;
    }

    /** Insertions, deletions, replacements and swaps of neighbours each count one. */
    private static int editDistance(String a, String b) {
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(replace, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }
}
