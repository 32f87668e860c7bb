package throng.io.internal.format;

import throng.InputException;

/** One of several parts of an experiment, which together hold each replicate once. */
public record Shard(int index, int count) {
    public Shard {
        if (count < 1 || index < 0 || index >= count) {
            throw new InputException("--shard " + index + "/" + count
                    + " is not a shard. Give I/N with I from 0 to N - 1, as in --shard 0/4.");
        }
    }

    @Override
    public String toString() {
        return index + "/" + count;
    }
}
