package throng.io.internal.results;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import throng.SimulationException;
import throng.Table;
import throng.internal.ensemble.Plan;
import throng.internal.ensemble.PointState;
import throng.internal.tables.TableSet;

/**
 * Turns the finished states of points, given in point order, into a result folder, holding none of them.
 *
 * <pre>{@code
 * try (Workspace folder = Workspace.open(destination);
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
    private final List<Segment> finished = new ArrayList<>();

    /** What an earlier run saved of the points that this one has not reached. */
    private List<Segment> inherited;

    private @Nullable SegmentWriter open;

    /** The manifest's state and inputs, if it has any, are those of the run being resumed. */
    ResultWriter(LockedFolder folder, Manifest manifest, ExperimentSpec spec, Plan plan) {
        this.folder = folder;
        this.plan = plan;
        this.manifest = manifest;
        inherited = manifest.state;
        notices = new ArrayList<>(plan.notices());
        rows = plan.newTables();
        tables = new TableFiles(folder, rows);
        manifest.tables = tables.names();
        manifest.approximate = !plan.method().method().exact();
        try {
            folder.begin(manifest, spec);
        } catch (IOException e) {
            throw folder.cannotWrite(e);
        }
    }

    /** Starts a result that inherits nothing. An older one stays whole until {@link #finish}. */
    public static ResultWriter begin(LockedFolder folder, Destination destination, ExperimentSpec spec, Plan plan) {
        Manifest manifest = Manifest.of(destination, spec, plan.setup());
        manifest.shard = destination.shard();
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
        Optional<String> failure = plan.report(state, rows);
        if (failure.isPresent() && plan.setup().points().names().isEmpty()) {
            throw new SimulationException(failure.get());
        }
        failure.ifPresent(tables::fail);
        save(state);
        try {
            tables.flushIfLarge();
        } catch (IOException e) {
            throw folder.cannotWrite(e);
        }
    }

    private void save(PointState state) {
        try {
            if (open == null) {
                open = new SegmentWriter(folder.store(), folder.newFile("state"));
            }
            open.add(state);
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

    /** Says in an empty folder that a run has begun. */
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
        return new Segment(segment.checksummed(), from, segment.to(), replicates, events);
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

    /** Publishes the result, once every point has been added. */
    public StoredResult finish() {
        long began = System.nanoTime();
        try {
            seal(finished);
            manifest.state = finished;
            manifest.retryFailures = false;
            List<Table> held = tables.publish(described(), began);
            return new StoredResult(folder.store(), manifest, held, null);
        } catch (IOException e) {
            throw folder.cannotWrite(e);
        }
    }

    @Override
    public void close() {
        try (tables) {
            if (open != null) {
                open.close();
            }
        } catch (IOException ignored) {
            // The file is about to be deleted.
        }
    }
}
