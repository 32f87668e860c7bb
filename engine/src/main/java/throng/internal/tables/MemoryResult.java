package throng.internal.tables;

import java.util.List;
import throng.Result;
import throng.Table;

/** A result whose tables are all in memory. */
public record MemoryResult(
        List<Table> tables, List<String> notices, List<String> failures, boolean complete, String method, long events)
        implements Result {
    public MemoryResult {
        tables = List.copyOf(tables);
        notices = List.copyOf(notices);
        failures = List.copyOf(failures);
    }
}
