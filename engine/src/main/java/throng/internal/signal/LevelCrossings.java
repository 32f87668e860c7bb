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
        // Crossings come at random, so a branch for them would be mispredicted at each one.
        int runs = 1;
        long previous = Double.doubleToRawLongBits(values[from] - origin - level + 0.0);
        for (int t = 0; t < heights.length; t++) {
            heights[t] = values[from + t] - origin - level + 0.0;
            long bits = Double.doubleToRawLongBits(heights[t]);
            runStarts[runs] = t;
            runs += (int) ((bits ^ previous) >>> 63);
            previous = bits;
        }
        runStarts[runs] = heights.length;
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
