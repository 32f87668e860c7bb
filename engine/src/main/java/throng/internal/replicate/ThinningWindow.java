package throng.internal.replicate;

import throng.internal.network.Network;

/**
 * The stretch of time over which laws that depend on the clock are bounded, for thinning (Lewis and Shedler, Naval Res.
 * Logist. Q. 26:403, 1979, doi:10.1002/nav.3800260304).
 *
 * <p>Any window gives exact paths; its width only trades wasted proposals against the cost of new bounds. It starts as
 * all the time left, halves when proposals are thinned too often, and doubles when it runs out. The sampling grid plays
 * no part.
 */
public final class ThinningWindow {
    /**
     * A window is narrowed once its thinned proposals exceed this, plus {@link #REJECTIONS_PER_FIRING} for each firing.
     */
    public static final double FIRST_REJECTIONS = 64;

    public static final double REJECTIONS_PER_FIRING = 0.375;

    private static final double NARROWEST_SHARE = 1e-14;

    private final int slot;
    private double until;
    private double width;
    private double narrowest;
    private double end = Double.POSITIVE_INFINITY;

    double rejectionsLeft = FIRST_REJECTIONS;

    ThinningWindow(Network network) {
        this.slot = network.slot(Network.WINDOW_START.name());
    }

    /** Returns when new bounds are needed: infinity if these last to the end of the run. */
    double end() {
        return end;
    }

    void reset(double time, double last, double clockSize, double[] values) {
        until = last;
        narrowest = NARROWEST_SHARE * clockSize;
        open(time, until - time, values);
    }

    void widen(double time, double[] values) {
        open(time, 2 * width, values);
    }

    /** Opens a window half as wide, and returns false if it was already as narrow as can be. */
    boolean narrow(double time, double[] values) {
        double half = Math.min(width, until - time) / 2;
        open(time, Math.max(half, narrowest), values);
        return half > narrowest;
    }

    private void open(double time, double newWidth, double[] values) {
        width = newWidth;
        rejectionsLeft = FIRST_REJECTIONS;
        end = time + width < until ? time + width : Double.POSITIVE_INFINITY;
        values[slot] = time;
        values[slot + 1] = Math.min(end, until);
    }
}
