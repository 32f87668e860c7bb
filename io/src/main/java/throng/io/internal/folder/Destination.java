package throng.io.internal.folder;

import java.util.List;
import org.jspecify.annotations.Nullable;
import throng.io.internal.format.Shard;
import throng.io.internal.store.Store;

/**
 * Where and how a result is written.
 *
 * @param arguments the command line, which is only recorded
 */
public record Destination(
        Store store, Mode mode, @Nullable Shard shard, double checkpointSeconds, List<String> arguments) {
    /** What to do about a result that is already there. */
    public enum Mode {
        REFUSE,
        OVERWRITE,
        RESUME
    }
}
