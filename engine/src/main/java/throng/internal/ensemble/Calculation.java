package throng.internal.ensemble;

import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import throng.Statistic;
import throng.internal.methods.CompiledMethod;
import throng.internal.settings.Settings;
import throng.internal.setup.Setup;

/**
 * Work that takes each point whole, as a likelihood does. A {@link Plan} counts a point as one replicate, so folders,
 * checkpoints, shards and Spark serve it as they serve an ensemble.
 */
public interface Calculation {
    Setup setup();

    /** Returns the settings from which it can be made again, with all that was chosen for the user filled in. */
    Settings settings();

    boolean isExact();

    /** Returns what holds a point's result and reports its rows. */
    Statistic<?> statistic();

    /** Returns the notices that are known before anything is worked out. */
    List<String> notices();

    /** Compiles its method, if it simulates. */
    Optional<CompiledMethod> compile();

    PointRun start(Iterator<Task> tasks, long total, int threads);
}
