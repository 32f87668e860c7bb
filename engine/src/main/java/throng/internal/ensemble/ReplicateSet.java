package throng.internal.ensemble;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A set of replicate numbers, held as ranges. Nothing may be added twice, since it would be counted twice. */
public final class ReplicateSet {
    /** Each range's first number, and the number after its last. */
    private final TreeMap<Long, Long> ranges = new TreeMap<>();

    private long size;

    public long size() {
        return size;
    }

    /** Returns the number after the highest, or 0 if it is empty. */
    long end() {
        return ranges.isEmpty() ? 0 : ranges.lastEntry().getValue();
    }

    /**
     * Adds {@code from <= number < to}.
     *
     * @throws IllegalArgumentException if one of them is already present
     */
    public void add(long from, long to) {
        if (from >= to) {
            return;
        }
        Map.Entry<Long, Long> before = ranges.lowerEntry(to);
        if (before != null && before.getValue() > from) {
            throw new IllegalArgumentException("Replicate " + Math.max(from, before.getKey()) + " is counted twice.");
        }
        Long after = ranges.remove(to);
        ranges.put(before != null && before.getValue() == from ? before.getKey() : from, after == null ? to : after);
        size += to - from;
    }

    public void addAll(ReplicateSet other) {
        other.ranges.forEach(this::add);
    }

    /** Removes {@code from <= number < to}, which must lie within one range. */
    void remove(long from, long to) {
        if (from >= to) {
            return;
        }
        Map.Entry<Long, Long> range = ranges.floorEntry(from);
        if (range == null || range.getValue() < to) {
            throw new IllegalArgumentException("Replicates " + from + " to " + to + " are not all present.");
        }
        long start = range.getKey();
        long end = range.getValue();
        ranges.remove(start);
        size -= end - start;
        add(start, from);
        add(to, end);
    }

    /** Returns the parts of a block that are not in this set, in order. */
    public List<Block> missingFrom(Block block) {
        List<Block> missing = new ArrayList<>();
        long next = block.from();
        for (Map.Entry<Long, Long> range : ranges.headMap(block.to()).entrySet()) {
            if (range.getKey() > next) {
                missing.add(new Block(block.point(), next, range.getKey()));
            }
            next = Math.max(next, range.getValue());
        }
        if (next < block.to()) {
            missing.add(new Block(block.point(), next, block.to()));
        }
        return missing;
    }

    void save(DataOutput out) throws IOException {
        out.writeInt(ranges.size());
        for (Map.Entry<Long, Long> range : ranges.entrySet()) {
            out.writeLong(range.getKey());
            out.writeLong(range.getValue());
        }
    }

    void load(DataInput in) throws IOException {
        for (int count = in.readInt(); count > 0; count--) {
            add(in.readLong(), in.readLong());
        }
    }
}
