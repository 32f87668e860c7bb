package throng.theory.internal.common;

import java.util.List;
import throng.Report;
import throng.Schema;

/** One method of prediction, prepared for an experiment. Threads share it. */
public interface Solver {
    /** Returns the tables that it may fill. */
    List<Schema> schemas();

    /** Returns what holds at every point, such as a flag that it cannot honour. */
    List<String> notices();

    /** Reports the rows of one point, given what happens in time there. */
    void solve(List<Stage> stages, Report report);
}
