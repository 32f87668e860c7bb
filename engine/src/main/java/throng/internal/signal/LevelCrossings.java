package throng.internal.signal;

/**
 * Finds when a series crosses a level, in either direction, by linear interpolation. A value equal to the level counts
 * as above it.
 *
 * <p>With a band, the path has a side only once it has gone half the band's width from the level. A crossing counts
 * when it gets that far on the other side, and is timed at its last passage through the level before then.
 */
public final class LevelCrossings {
    private final double halfBand;
    private final double[] heights;
    private final int[] runStarts;
    private final double[] times;

    public LevelCrossings(int samples, double band) {
        halfBand = band / 2;
        heights = new double[samples];
        runStarts = new int[samples + 1];
        times = new double[samples];
    }

    /** Looks at the finite samples that start at {@code from}, and returns the number of crossings of origin + level. */
    public int find(double[] values, int from, double origin, double level) {
        System.arraycopy(values, from, heights, 0, heights.length);
        for (int t = 0; t < heights.length; t++) {
            heights[t] = heights[t] - origin - level + 0.0;
        }
        int runs = findRuns();
        int count = 0;
        int lastSettled = -1;
        for (int run = 0; run < runs; run++) {
            if (halfBand == 0 || leavesBand(run)) {
                // Runs alternate between the sides.
                if (lastSettled >= 0 && (run - lastSettled) % 2 == 1) {
                    int after = runStarts[run];
                    times[count++] = (after - 1) + heights[after - 1] / (heights[after - 1] - heights[after]);
                }
                lastSettled = run;
            }
        }
        return count;
    }

    /** Crossings come at random, so the signs are gathered in words: a branch on each would be mispredicted. */
    private int findRuns() {
        int runs = 1;
        long lastSign = Double.doubleToRawLongBits(heights[0]) >>> 63;
        for (int start = 0; start < heights.length; start += Long.SIZE) {
            int count = Math.min(Long.SIZE, heights.length - start);
            long signs = 0;
            for (int t = start + count - 1; t >= start; t--) {
                signs = 2 * signs + (Double.doubleToRawLongBits(heights[t]) >>> 63);
            }
            long changes = (signs ^ (2 * signs + lastSign)) & (-1L >>> (Long.SIZE - count));
            for (; changes != 0; changes &= changes - 1) {
                runStarts[runs++] = start + Long.numberOfTrailingZeros(changes);
            }
            lastSign = signs >>> 63;
        }
        runStarts[runs] = heights.length;
        return runs;
    }

    private boolean leavesBand(int run) {
        for (int t = runStarts[run]; t < runStarts[run + 1]; t++) {
            if (Math.abs(heights[t]) >= halfBand) {
                return true;
            }
        }
        return false;
    }

    /** Returns the time of a crossing just found, in steps from the first sample. */
    public double time(int crossing) {
        return times[crossing];
    }
}
