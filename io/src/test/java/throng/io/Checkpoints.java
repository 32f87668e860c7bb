package throng.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import throng.Experiment;
import throng.Monitor;
import throng.internal.access.Experiments;
import throng.internal.ensemble.Block;
import throng.internal.ensemble.Ensemble;
import throng.internal.ensemble.Execution;
import throng.internal.ensemble.Plan;
import throng.internal.ensemble.PointState;
import throng.internal.ensemble.Task;
import throng.io.internal.folder.Destination;
import throng.io.internal.folder.LockedFolder;
import throng.io.internal.format.ExperimentSpec;
import throng.io.internal.results.ResultWriter;
import throng.io.internal.store.LocalStore;
import throng.io.internal.store.Store;

/** Makes interrupted runs that stop at an exact place, which cancelling a real one cannot. */
final class Checkpoints {
    private Checkpoints() {}

    /** Saves the first replicates of the first points. The last of those points is the unfinished one. */
    static void save(Path folder, Experiment experiment, long... replicates) {
        save(folder, Runs.MODEL, experiment, replicates);
    }

    static void save(Path folder, ModelFile model, Experiment experiment, long... replicates) {
        Plan plan = new Plan(Experiments.setup(experiment));
        List<PointState> states = states(plan, replicates);
        Destination destination = destination(new LocalStore(folder));
        try (LockedFolder workspace = LockedFolder.open(destination);
                ResultWriter writer =
                        ResultWriter.begin(workspace, destination, ExperimentSpec.of(model.source(), plan), plan)) {
            states.subList(0, states.size() - 1).forEach(writer::add);
            writer.checkpoint(reader -> reader.accept(states.get(states.size() - 1)));
        }
    }

    static Destination destination(Store store) {
        return new Destination(store, Destination.Mode.REFUSE, null, 60, List.of());
    }

    static List<PointState> states(Plan plan, long... replicates) {
        List<Task> tasks = IntStream.range(0, replicates.length)
                .mapToObj(point -> new Task(new Block(point, 0, replicates[point]), null))
                .toList();
        long total = tasks.stream().mapToLong(task -> task.size()).sum();
        List<PointState> states = new ArrayList<>();
        new Ensemble(Execution.of(plan), tasks.iterator(), total, 1).run(states::add, Monitor.NONE);
        return states;
    }
}
