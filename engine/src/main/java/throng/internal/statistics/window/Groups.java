package throng.internal.statistics.window;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import throng.internal.sums.StateReader;
import throng.internal.sums.StateWriter;

/**
 * Sums kept apart for fixed groups of replicates, for a {@link Jackknife}. A replicate's group is its number modulo
 * {@link #COUNT}, which is part of the saved format. A group takes memory only once it has a member.
 */
public final class Groups<S extends Groups.Sums<S>> {
    public static final int COUNT = 32;

    /** What one group holds. */
    public interface Sums<S> {
        void add(S other);

        void write(StateWriter out) throws IOException;

        void read(StateReader in) throws IOException;
    }

    private final Supplier<S> empty;
    private final List<@Nullable S> sums = new ArrayList<>(COUNT);
    private final long[] sizes = new long[COUNT];

    public Groups(Supplier<S> empty) {
        this.empty = empty;
        for (int group = 0; group < COUNT; group++) {
            sums.add(null);
        }
    }

    /** Returns how many groups so many replicates fill. */
    public static double filledBy(long replicates) {
        return (double) Math.min(COUNT, replicates);
    }

    /** Counts a replicate, and returns the sums to which it must be added. */
    public S join(long replicate) {
        int group = (int) (replicate % COUNT);
        sizes[group]++;
        return of(group);
    }

    private S of(int group) {
        S found = sums.get(group);
        if (found == null) {
            found = empty.get();
            sums.set(group, found);
        }
        return found;
    }

    /** Returns the groups that have members. */
    public List<S> filled() {
        List<S> filled = new ArrayList<>();
        for (S group : sums) {
            if (group != null) {
                filled.add(group);
            }
        }
        return filled;
    }

    /** Returns the jackknife over {@link #filled()}. */
    public Jackknife jackknife() {
        return new Jackknife(sizes);
    }

    public void merge(Groups<S> twin) {
        for (int group = 0; group < COUNT; group++) {
            if (sizes[group] == 0) {
                sums.set(group, twin.sums.get(group));
            } else if (twin.sizes[group] > 0) {
                of(group).add(twin.of(group));
            }
            sizes[group] += twin.sizes[group];
        }
    }

    /** For each group, the count of its replicates and, unless that is 0, its sums. */
    public void write(StateWriter out) throws IOException {
        for (int group = 0; group < COUNT; group++) {
            out.count(sizes[group]);
            if (sizes[group] > 0) {
                of(group).write(out);
            }
        }
    }

    public void read(StateReader in) throws IOException {
        for (int group = 0; group < COUNT; group++) {
            sizes[group] = in.count();
            if (sizes[group] > 0) {
                of(group).read(in);
            }
        }
    }
}
