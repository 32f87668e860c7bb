package throng.internal.ensemble;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import throng.Monitor;
import throng.Result;
import throng.SimulationException;
import throng.internal.settings.RunSettings;
import throng.internal.setup.Setup;
import throng.internal.statistics.Overflow;
import throng.internal.statistics.importance.Importance;
import throng.internal.tables.MemoryResult;
import throng.internal.tables.TableSet;

/** Runs a whole experiment and keeps its tables in memory. */
public final class InMemoryRun {
    private final Plan plan;
    private final TableSet tables;
    private final List<String> failures = new ArrayList<>();
    private final Optional<Importance> importance;
    private long events;

    private InMemoryRun(Plan plan) {
        this.plan = plan;
        tables = plan.newTables();
        importance = Importance.of(plan.setup(), Overflow.NONE);
    }

    public static Result run(Setup setup, Monitor monitor) {
        return run(Execution.of(new Plan(setup)), monitor);
    }

    public static Result run(Execution execution, Monitor monitor) {
        Plan plan = execution.plan();
        Setup setup = plan.setup();
        plan.requireRoomWithoutOverflow();
        InMemoryRun run = new InMemoryRun(plan);
        PointRun ensemble = execution.start(Task.all(setup), Task.total(setup), setup.threads());
        boolean completed = ensemble.run(run::takeFinished, monitor);
        ensemble.forEachUnfinished(run::report);
        if (!run.failures.isEmpty() && setup.points().names().isEmpty()) {
            throw new SimulationException(run.failures.get(0));
        }
        List<String> notices = new ArrayList<>(plan.notices());
        notices.addAll(execution.notices());
        notices.addAll(run.tables.notices());
        return new MemoryResult(
                run.tables.drain(),
                notices,
                run.failures,
                completed && run.failures.isEmpty(),
                plan.settings().get(RunSettings.METHOD),
                run.events);
    }

    private void takeFinished(PointState state) {
        report(state);
        importance.ifPresent(table -> table.add(state.means(), tables));
    }

    private void report(PointState state) {
        events += state.events();
        plan.report(state, tables).ifPresent(failures::add);
    }
}
