package throng.internal.ensemble;

import java.util.function.Consumer;
import throng.Monitor;
import throng.Progress;

/** Work on some tasks that yields the states of their points, once. All callbacks come on the calling thread. */
public interface PointRun {
    /** Gives each point's state to {@code finished}, in the order of the tasks. Returns false if it was cancelled. */
    boolean run(Consumer<PointState> finished, Monitor monitor);

    /** Shows, in order, the state of each point that has been begun but not yet given to {@code finished}. */
    void forEachUnfinished(Consumer<PointState> reader);

    Progress progress();

    /** Returns the share of steps taken on vector lanes, once the run is over. */
    double vectorShare();
}
