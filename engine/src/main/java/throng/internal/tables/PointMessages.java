package throng.internal.tables;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Sentences about points, of which those of the lowest points are kept and the rest counted. A sweep can raise one at
 * every point, and memory must not grow with them.
 */
public final class PointMessages {
    private static final int MOST_NOTICES = 20;
    private static final int MOST_FAILURES = 1000;

    public record Message(int point, String text) {}

    private final int most;
    private final List<Message> first = new ArrayList<>();
    private long count;

    private PointMessages(int most) {
        this.most = most;
    }

    public static PointMessages notices() {
        return new PointMessages(MOST_NOTICES);
    }

    public static PointMessages failures() {
        return new PointMessages(MOST_FAILURES);
    }

    /** Adds a sentence about a point that is no lower than those before. */
    public void add(int point, String text) {
        if (first.size() < most) {
            first.add(new Message(point, text));
        }
        count++;
    }

    /** Adds what was kept and counted of other points, which may lie anywhere among these. */
    public PointMessages addAll(List<Message> kept, long counted) {
        first.addAll(kept);
        first.sort(Comparator.comparingInt(Message::point));
        first.subList(Math.min(most, first.size()), first.size()).clear();
        count += counted;
        return this;
    }

    public void addAll(PointMessages other) {
        addAll(other.first, other.count);
    }

    public List<Message> first() {
        return List.copyOf(first);
    }

    public long count() {
        return count;
    }

    /** Returns the kept sentences and, if there were more, their number followed by these words. */
    public List<String> sentences(String afterNumberLeftOut) {
        List<String> all = new ArrayList<>(first.stream().map(Message::text).toList());
        if (count > first.size()) {
            all.add((count - first.size()) + " " + afterNumberLeftOut);
        }
        return all;
    }
}
