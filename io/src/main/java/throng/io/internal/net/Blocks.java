package throng.io.internal.net;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import throng.internal.syntax.Characters;
import throng.internal.syntax.Token;
import throng.model.Origin;

/** The {@code begin … end} blocks of a network file. Lines are cut into fields only as they are read. */
final class Blocks {
    private static final Set<String> READ = Set.of("parameters", "functions", "species", "reactions", "groups");

    /** These describe how the network was generated, and their effect is already in it. */
    private static final Set<String> SKIPPED = Set.of(
            "molecule types", "observables", "reaction rules", "compartments", "energy patterns", "reactions text");

    private static final Set<String> OF_RULE_FILES = Set.of("model", "seed species", "actions");

    /** A line's fields, without its comment. */
    record Line(List<String> fields, Origin origin) {
        String field(int index, String what) {
            if (index >= fields.size()) {
                throw origin.error("The line ends before " + what + ". Complete it, or generate the network again.");
            }
            return fields.get(index);
        }

        /** Returns the fields from one on, as one text. */
        String rest(int index, String what) {
            String first = field(index, what);
            return index == fields.size() - 1 ? first : String.join(" ", fields.subList(index, fields.size()));
        }
    }

    private record Span(int start, int end, int line) {}

    private final String text;
    private final String file;
    private final Map<String, Span> spans = new HashMap<>();

    Blocks(String text, String file) {
        this.text = text;
        this.file = file;
        String open = "";
        Span begun = new Span(0, 0, 0);
        for (int at = 0, number = 1; at < text.length(); at = endOfLine(text, at) + 1, number++) {
            char first = firstCharacter(text, at);
            if (!open.isEmpty() && first != 'b' && first != 'e') {
                continue;
            }
            List<String> fields = fields(text, at);
            Origin origin = new Origin(file, number);
            String keyword = fields.isEmpty() ? "" : fields.get(0);
            if (keyword.equals("begin") && open.isEmpty()) {
                open = checkedName(fields, origin);
                begun = new Span(endOfLine(text, at) + 1, 0, number + 1);
            } else if (!open.isEmpty() && keyword.equals("end") && name(fields).equals(open)) {
                if (spans.put(open, new Span(begun.start(), at, begun.line())) != null) {
                    throw origin.error("This is the second '" + open + "' block. Join the two.");
                }
                open = "";
            } else if (!open.isEmpty() && (keyword.equals("begin") || keyword.equals("end"))) {
                throw origin.error("Expected 'end " + open + "' here. Close the block.");
            } else if (open.isEmpty() && !fields.isEmpty() && !isAction(fields)) {
                throw origin.error(Token.quote(keyword) + " stands outside any block. Move or remove the line.");
            }
        }
        if (!open.isEmpty()) {
            throw new Origin(file, begun.line() - 1)
                    .error("The '" + open + "' block has no 'end " + open + "'. Check that the file is complete.");
        }
    }

    /** Returns whether the first line that is neither a comment nor an action opens a block. */
    static boolean startsWithBlock(String text) {
        for (int at = 0; at < text.length(); at = endOfLine(text, at) + 1) {
            List<String> fields = fields(text, at);
            if (!fields.isEmpty() && !isAction(fields)) {
                return fields.get(0).equals("begin")
                        && fields.size() > 1
                        && name(fields).chars().allMatch(c -> c == ' ' || Character.isLetter(c));
            }
        }
        return false;
    }

    /** Such as {@code substanceUnits("Number")}. */
    private static boolean isAction(List<String> fields) {
        int bracket = fields.get(0).indexOf('(');
        return bracket > 2
                && fields.get(0).substring(0, bracket).chars().allMatch(c -> c == '_' || Character.isLetter(c));
    }

    private static String name(List<String> fields) {
        return String.join(" ", fields.subList(1, fields.size())).replace('_', ' ');
    }

    private static String checkedName(List<String> fields, Origin origin) {
        String name = name(fields);
        if (OF_RULE_FILES.contains(name)) {
            throw origin.error("This is a BioNetGen rule file. Run generate_network() on it, and give the .net file.");
        }
        if (!READ.contains(name) && !SKIPPED.contains(name)) {
            throw origin.error("The block " + Token.quote(name) + " is not supported. Correct its name or remove it.");
        }
        return name;
    }

    boolean has(String block) {
        return spans.containsKey(block);
    }

    void forEach(String block, Consumer<Line> action) {
        Span span = spans.getOrDefault(block, new Span(0, 0, 0));
        for (int at = span.start(), number = span.line(); at < span.end(); at = endOfLine(text, at) + 1, number++) {
            List<String> fields = fields(text, at);
            if (!fields.isEmpty()) {
                action.accept(new Line(fields, new Origin(file, number)));
            }
        }
    }

    private static int endOfLine(String text, int at) {
        int end = text.indexOf('\n', at);
        return end < 0 ? text.length() : end;
    }

    private static char firstCharacter(String text, int line) {
        int at = line;
        while (at < text.length() && Characters.plain(text.charAt(at)) == ' ') {
            at++;
        }
        return at < text.length() ? text.charAt(at) : '\n';
    }

    private static List<String> fields(String text, int line) {
        List<String> fields = new ArrayList<>(4);
        for (int at = line, start = line; ; at++) {
            char c = at < text.length() ? text.charAt(at) : '\n';
            boolean last = c == '\n' || c == '#';
            if (last || Characters.plain(c) == ' ') {
                if (at > start) {
                    fields.add(text.substring(start, at));
                }
                if (last) {
                    return fields;
                }
                start = at + 1;
            }
        }
    }
}
