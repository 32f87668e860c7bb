package throng.cli.compare;

import static throng.Schema.Type.BOOLEAN;
import static throng.Schema.Type.INTEGER;
import static throng.Schema.Type.REAL;
import static throng.Schema.Type.TEXT;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import throng.Schema;
import throng.Table;
import throng.internal.methods.direct.Direct;
import throng.internal.tables.ColumnTable;

/** The result of a comparison, which grows by one point at a time. */
public final class BenchTable {
    /** New columns go at the end, since a script may read the CSV by position. */
    public static final Schema SCHEMA = Schema.of("bench")
            .with(TEXT, "method", "kernel")
            .with(BOOLEAN, "exact", "auto")
            .with(REAL, "events_per_second", "events_per_second_sd")
            .with(REAL, "replicates_per_second", "replicates_per_second_sd", "setup_seconds")
            .with(INTEGER, "memory_bytes", "replicates")
            .with(REAL, "deviation", "chance_deviation")
            .with(TEXT, "note", "model", "parameter")
            .with(REAL, "value")
            .with(INTEGER, "species", "reactions")
            .with(REAL, "step", "epsilon", "mean_error", "mean_error_floor", "sd_error", "sd_error_floor")
            .with(REAL, "updates_per_event", "search_steps_per_event", "rejections_per_event");

    private final ColumnTable table = new ColumnTable(SCHEMA);

    record Entry(Contender contender, Measurement measured) {
        String method() {
            return contender.method().name();
        }
    }

    /** Takes the entries of one point, with {@code direct} first, and the counted work by method. */
    void add(int point, Workload workload, List<Entry> entries, String automatic, Map<String, WorkPerEvent> work) {
        Measurement reference = entries.stream()
                .filter(entry -> entry.method().equals(Direct.NAME))
                .map(Entry::measured)
                .max(Comparator.comparingLong(measured -> measured.replicates))
                .orElseThrow();
        // The vector kernel is listed after the scalar one, and is what a run uses where there is one.
        int picked = entries.stream().map(Entry::method).toList().lastIndexOf(automatic);
        for (int row = 0; row < entries.size(); row++) {
            Entry entry = entries.get(row);
            Measurement measured = entry.measured();
            MomentRows other = measured == reference ? MomentRows.NONE : reference.moments;
            Deviation deviation = Deviation.of(measured.moments, other);
            RelativeError means = RelativeError.ofMeans(measured.moments, other);
            RelativeError spreads = RelativeError.ofStandardDeviations(measured.moments, other);
            WorkPerEvent counted = work.getOrDefault(entry.method(), WorkPerEvent.UNKNOWN);
            String note = measured.failure == null ? measured.note : "Failed. " + measured.failure;
            if (note == null && deviation.comparisons() == 0) {
                note = measured == reference ? "The reference." : "Too few replicates, or no variation, to compare.";
            }
            table.row(point)
                    .add(entry.method())
                    .add(entry.contender().kernel())
                    .add(entry.contender().method().exact() ? 1 : 0)
                    .add(row == picked ? 1 : 0)
                    .add(measured.eventRate)
                    .add(measured.eventRate * measured.relativeSpread)
                    .add(measured.replicateRate)
                    .add(measured.replicateRate * measured.relativeSpread)
                    .add(measured.setupSeconds)
                    .add(measured.memoryBytes)
                    .add((double) measured.replicates)
                    .add(deviation.largest())
                    .add(deviation.byChance())
                    .add(note)
                    .add(workload.source().name())
                    .add(workload.parameter())
                    .add(workload.value())
                    .add(workload.source().model().species().size())
                    .add(workload.source().model().reactions().size())
                    .add(entry.contender().step())
                    .add(entry.contender().epsilon())
                    .add(means.value())
                    .add(means.floor())
                    .add(spreads.value())
                    .add(spreads.floor())
                    .add(counted.updates())
                    .add(counted.searchSteps())
                    .add(counted.rejections());
        }
    }

    Table table() {
        return table;
    }
}
