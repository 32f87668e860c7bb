package throng.io.internal.results;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import throng.SimulationException;
import throng.Table;
import throng.internal.ensemble.Plan;
import throng.internal.ensemble.PointState;
import throng.internal.statistics.importance.Importance;
import throng.internal.tables.PointMessages;
import throng.internal.tables.TableSet;
import throng.io.internal.folder.Destination;
import throng.io.internal.folder.LockedFolder;
import throng.io.internal.folder.StoredResult;
import throng.io.internal.format.ChecksummedFile;
import throng.io.internal.format.ExperimentSpec;
import throng.io.internal.format.Manifest;
import throng.io.internal.format.SavedStates;
import throng.io.internal.format.Segment;
import throng.io.internal.format.SegmentWriter;
import throng.io.internal.format.StateFrames;
import throng.io.internal.parquet.EncodedGroup;

/**
 * Turns finished points, given in point order, into a result folder, holding none of them. They come as states, or
 * already compressed by a {@link BatchEncoder} or a shard.
 *
 * <pre>{@code
 * try (LockedFolder folder = LockedFolder.open(destination);
 *         ResultWriter writer = ResultWriter.begin(folder, destination, spec, plan)) {
 *     states.forEach(writer::add);
 *     writer.manifest().kernel = ...;
 *     writer.finish();
 * }
 * }</pre>
 *
 * <p>A checkpoint seals the file of the points finished since the last one, and writes only the unfinished anew.
 */
public final class ResultWriter implements AutoCloseable {
    private final LockedFolder folder;
    private final Plan plan;
    private final Manifest manifest;
    private final TableSet rows;
    private final TableFiles tables;
    private final List<String> notices;

    /** Null without a design, and in a shard, which has only some of its points. */
    private final @Nullable Importance importance;

    private final List<Segment> finished = new ArrayList<>();

    /** What an earlier run saved of the points that this one has not reached. */
    private List<Segment> inherited;

    private @Nullable SegmentWriter open;
    private int nextPoint;

    /** The manifest's state and inputs, if it has any, are those of the run being resumed. */
    public ResultWriter(LockedFolder folder, Manifest manifest, ExperimentSpec spec, Plan plan) {
        this.folder = folder;
        this.plan = plan;
        this.manifest = manifest;
        inherited = manifest.state;
        notices = new ArrayList<>(plan.notices());
        rows = plan.newTables();
        tables = new TableFiles(folder, rows);
        importance = manifest.shard == null
                ? Importance.of(plan.setup(), folder.overflow()).orElse(null)
                : null;
        manifest.tables = tables.names();
        manifest.approximate = !plan.isExact();
        try {
            folder.begin(manifest, spec);
        } catch (IOException e) {
            throw folder.cannotWrite(e);
        }
    }

    /** Starts a result that inherits nothing. An older one stays whole until {@link #finish}. */
    public static ResultWriter begin(LockedFolder folder, Destination destination, ExperimentSpec spec, Plan plan) {
        Manifest manifest = Manifest.of(destination.arguments(), spec, plan.setup());
        manifest.beginShard(destination.shard());
        return new ResultWriter(folder, manifest, spec, plan);
    }

    /** Returns what run.json will say. The caller fills in how it ran: kernel, lanes, threads and seconds. */
    public Manifest manifest() {
        return manifest;
    }

    public void notice(String sentence) {
        notices.add(sentence);
    }

    /**
     * Takes the next finished point.
     *
     * @throws SimulationException if it failed, outside a sweep
     */
    public void add(PointState state) {
        if (state.point() != nextPoint && manifest.share().hasRunsOfPoints()) {
            // A merge copies files of states and row groups whole, so none may span another shard's points.
            endSegment(null);
            tables.endGroups();
        }
        nextPoint = state.point() + 1;
        plan.report(state, rows).ifPresent(why -> tables.failures().add(state.point(), why));
        requireNoLoneFailure();
        if (importance != null) {
            importance.add(state.means(), rows);
        }
        save(state);
    }

    private void requireNoLoneFailure() {
        if (tables.failures().count() > 0 && plan.setup().points().names().isEmpty()) {
            throw new SimulationException(tables.failures().first().get(0).text());
        }
    }

    /** Takes the next record from a {@link BatchEncoder}. */
    public void addRecord(byte[] record) {
        try {
            BatchEncoder.decode(record, new Records());
        } catch (IOException e) {
            throw folder.cannotWrite(e);
        }
    }

    private final class Records implements BatchEncoder.Reader {
        @Override
        public void frame(byte[] frame) throws IOException {
            segment().addFrame(frame);
        }

        @Override
        public void span(StateFrames.Span span) throws IOException {
            segment().cover(span);
        }

        @Override
        public void rows(int table, EncodedGroup group) throws IOException {
            tables.file(table).writer().append(group);
        }

        @Override
        public void messages(PointMessages pointNotices, PointMessages failures) {
            addMessages(pointNotices, failures);
        }
    }

    /** Takes a whole file of the next points' states, which is already in the folder. Their rows come apart. */
    public void addSegment(Segment segment) {
        endSegment(null);
        finished.add(segment);
    }

    /** Returns the file of the table at a position in the manifest's list. One thread may fill each. */
    public TableFile tableFile(int table) throws IOException {
        return tables.file(table);
    }

    /** Takes the notices and failures of points that did not come through {@link #add}. */
    public void addMessages(PointMessages pointNotices, PointMessages failures) {
        rows.pointNotices().addAll(pointNotices);
        tables.failures().addAll(failures);
        requireNoLoneFailure();
    }

    /** Returns the point after the last whose state has been taken, if none has been passed over. */
    public int pointsTaken() {
        if (open != null) {
            return open.span().to();
        }
        return finished.isEmpty() ? 0 : finished.get(finished.size() - 1).to();
    }

    /** Ends the file of the latest states, if there are any, and notes the file that holds their rows. */
    public void endSegment(@Nullable ChecksummedFile savedRows) {
        try {
            if (open != null) {
                finished.add(open.finish().withRows(savedRows));
                open = null;
            }
        } catch (IOException e) {
            throw folder.cannotWrite(e);
        }
    }

    private SegmentWriter segment() throws IOException {
        if (open == null) {
            open = new SegmentWriter(folder.create("state"));
        }
        return open;
    }

    private void save(PointState state) {
        try {
            segment().add(state);
        } catch (IOException e) {
            throw folder.cannotWrite(e);
        }
    }

    private void seal(List<Segment> into) throws IOException {
        if (open != null) {
            into.add(open.finish());
            open = null;
        }
    }

    /** Says in the folder that a run has begun. */
    void announce() {
        try {
            folder.announce(described());
        } catch (IOException e) {
            throw folder.cannotWrite(e);
        }
    }

    /** Saves all that is done, given a way to see the points begun and not yet added, in order. */
    public void checkpoint(Consumer<Consumer<PointState>> unfinished) {
        try {
            seal(finished);
            List<Segment> state = new ArrayList<>(finished);
            // Until the lower replicates have run, a fault may not be the one to report; a resumed run finds it again.
            unfinished.accept(point -> {
                if (point.failure().isEmpty()) {
                    save(point);
                }
            });
            seal(state);
            inherited = state.isEmpty()
                    ? inherited
                    : inheritedFrom(state.get(state.size() - 1).to());
            state.addAll(inherited);
            manifest.state = state;
            manifest.retryFailures &= !inherited.isEmpty();
            folder.checkpoint(described());
        } catch (IOException e) {
            throw folder.cannotWrite(e);
        }
    }

    private List<Segment> inheritedFrom(int point) {
        List<Segment> left = new ArrayList<>();
        for (Segment segment : inherited) {
            if (segment.from() >= point) {
                left.add(segment);
            } else if (segment.to() > point) {
                left.add(tail(segment, point));
            }
        }
        return left;
    }

    private Segment tail(Segment segment, int from) {
        long replicates = segment.replicates();
        long events = segment.events();
        try (SavedStates states = new SavedStates(folder.store(), List.of(segment), plan.statistics())) {
            for (PointState state = states.next(); state != null && state.point() < from; state = states.next()) {
                replicates -= state.done().size();
                events -= state.events();
            }
        }
        return new Segment(segment.checksummed(), from, segment.to(), replicates, events, null);
    }

    private Manifest described() {
        List<String> all = new ArrayList<>(notices);
        if (!manifest.earlierStreamVersions.isEmpty()) {
            all.add("This run was begun with stream_version " + manifest.earlierStreamVersions.get(0)
                    + " and continued with " + manifest.streamVersion + ". Its statistics are valid, but no single run"
                    + " gives the same digits.");
        }
        tables.describeIn(manifest, all);
        return manifest;
    }

    /** Returns what the last checkpoint holds. */
    public StoredResult unfinished() {
        return new StoredResult(folder.store(), manifest, List.of(), plan);
    }

    /** Publishes the result, once every point has been added. */
    public StoredResult finish() {
        long began = System.nanoTime();
        try {
            seal(finished);
            manifest.state =
                    finished.stream().map(segment -> segment.withRows(null)).toList();
            manifest.retryFailures = false;
            if (importance != null && importance.nextPoint() == 0) {
                addSavedMeans(importance);
            }
            if (manifest.share().hasRunsOfPoints()) {
                manifest.pointNotices = rows.pointNotices();
                manifest.pointFailures = tables.failures();
            }
            List<Table> held = tables.publish(described(), began);
            return new StoredResult(folder.store(), manifest, held, null);
        } catch (IOException e) {
            throw folder.cannotWrite(e);
        }
    }

    /** Points that came already compressed have to be read back. */
    private void addSavedMeans(Importance table) {
        try (SavedStates states = new SavedStates(folder.store(), finished, plan.statistics())) {
            for (PointState state = states.next(); state != null; state = states.next()) {
                table.add(state.means(), rows);
            }
        }
    }

    @Override
    public void close() {
        tables.close();
        if (open != null) {
            open.abandon();
        }
    }
}
