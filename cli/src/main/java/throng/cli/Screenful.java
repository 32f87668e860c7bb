package throng.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/** Prints sections of rows, cut down to a screenful unless all is wanted. */
final class Screenful {
    /** A model with up to this many rows is shown whole. */
    private static final int MOST_ROWS_WHOLE = 46;

    private static final int MOST_ROWS_ABRIDGED = 30;
    private static final int WIDTH = 118;

    /**
     * A heading and its rows, which are made only if they are printed.
     *
     * @param family the family of the row at a position, such as {@code I} for {@code I[3]}
     */
    record Section(String heading, int size, IntFunction<String> family, IntFunction<List<String>> row) {}

    private final Context context;
    private final boolean full;
    private boolean abridged;

    Screenful(Context context, boolean full) {
        this.context = context;
        this.full = full;
    }

    /** Returns whether anything was left out. */
    boolean print(List<Section> sections) {
        boolean whole = full || sections.stream().mapToInt(Section::size).sum() <= MOST_ROWS_WHOLE;
        List<List<List<Integer>>> groups =
                sections.stream().map(section -> groups(section, whole)).toList();
        int most = whole ? Integer.MAX_VALUE : rowsPerSection(groups);
        for (int i = 0; i < sections.size(); i++) {
            if (sections.get(i).size() > 0) {
                print(sections.get(i), groups.get(i), most);
            }
        }
        return abridged;
    }

    /** Returns the positions of the rows that each line stands for. */
    private static List<List<Integer>> groups(Section section, boolean whole) {
        Map<Object, List<Integer>> groups = new LinkedHashMap<>();
        for (int row = 0; row < section.size(); row++) {
            groups.computeIfAbsent(whole ? row : section.family().apply(row), key -> new ArrayList<>())
                    .add(row);
        }
        return List.copyOf(groups.values());
    }

    private static int rowsPerSection(List<List<List<Integer>>> groups) {
        int most = MOST_ROWS_ABRIDGED;
        while (rows(groups, most) > MOST_ROWS_ABRIDGED) {
            most--;
        }
        return most;
    }

    private static int rows(List<List<List<Integer>>> groups, int most) {
        return groups.stream()
                .mapToInt(section -> Math.min(most, section.size()))
                .sum();
    }

    private void print(Section section, List<List<Integer>> groups, int most) {
        List<List<Integer>> shown = groups.size() > most ? groups.subList(0, most - 1) : groups;
        List<String> lines = Text.aligned(
                shown.stream().map(group -> section.row().apply(group.get(0))).toList());
        context.println("\n" + section.heading());
        int left = section.size();
        for (int i = 0; i < shown.size(); i++) {
            int members = shown.get(i).size();
            line(lines.get(i), members == 1 ? "" : "  (first of " + Text.count(members) + ")");
            left -= members;
        }
        if (left > 0) {
            line("... and " + Text.count(left) + " more", "");
        }
        abridged |= shown.size() < section.size();
    }

    /** A line that is too long loses its middle, since its end holds a value. */
    private void line(String text, String ending) {
        int room = WIDTH - ending.length();
        boolean cut = !full && text.length() > room;
        abridged |= cut;
        int tail = room / 4;
        context.println("  "
                + (cut ? text.substring(0, room - tail - 5) + " ... " + text.substring(text.length() - tail) : text)
                + ending);
    }
}
