package throng.io.internal.report;

import com.google.gson.JsonElement;
import java.util.List;
import java.util.function.Function;

/**
 * How much of one point the page holds.
 *
 * @param variables the variables that keep their means, quantiles and spectra, counting a family as one
 * @param leading those that also keep the bulkier tables: paths, distributions and pairs
 * @param paths the kept replicates
 * @param samples the samples along one curve
 * @param members the members of families that keep such curves, beyond two of each
 * @param cells the cells of all the heat maps of families
 */
record PageLimits(int variables, int leading, int paths, int samples, int members, int cells) {
    /** Tried in this order, until a point fits its share of the page. */
    static final List<PageLimits> LADDER = List.of(
            new PageLimits(100, 12, 20, 4000, 400, 320_000),
            new PageLimits(100, 8, 10, 2000, 260, 160_000),
            new PageLimits(40, 6, 10, 2000, 100, 100_000),
            new PageLimits(16, 4, 5, 1000, 48, 50_000),
            new PageLimits(6, 3, 3, 400, 24, 20_000),
            new PageLimits(3, 2, 2, 150, 12, 5000),
            new PageLimits(2, 2, 1, 50, 0, 1000));

    private static final int MOST_PARAMETERS = 30;

    /** A part of the page, the limits within which it was made, and its size. */
    record Fitted<T>(PageLimits limits, T part, int bytes) {}

    /** Makes a part within the widest limits that bring it down to so many bytes, or else within the narrowest. */
    static <T> Fitted<T> fit(int bytes, Function<PageLimits, T> make, Function<T, JsonElement> json) {
        for (int rung = 0; ; rung++) {
            T part = make.apply(LADDER.get(rung));
            int size = PageJson.bytes(json.apply(part));
            if (size <= bytes || rung == LADDER.size() - 1) {
                return new Fitted<>(LADDER.get(rung), part, size);
            }
        }
    }

    /** Returns the number of parameters that keep their sensitivities, importance or posterior. */
    int parameters() {
        return Math.min(MOST_PARAMETERS, variables);
    }

    /** Long courses leave room for fewer members, which bounds the memory spent before the page is measured. */
    int membersWith(int sampleTimes) {
        return Math.min(members, cells / Math.min(samples, sampleTimes));
    }

    /** Returns the number of times at which a distribution is kept. */
    int distributions() {
        return Math.max(10, samples / 16);
    }
}
