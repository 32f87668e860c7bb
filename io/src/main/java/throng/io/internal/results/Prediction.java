package throng.io.internal.results;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import throng.InputException;
import throng.Monitor;
import throng.Progress;
import throng.internal.setup.Settings;
import throng.internal.setup.Setup;
import throng.internal.tables.TableSet;
import throng.io.ModelFile;
import throng.theory.internal.Predictor;

/** Writes theory's tables into a result folder. There is no state to save, so to resume is to start again. */
public final class Prediction implements Predictor.Listener {
    private static final double SECONDS_BETWEEN_CALLS = 0.1;

    private final Workspace workspace;
    private final TableFiles tables;
    private final Monitor monitor;
    private final int points;
    private final long began = System.nanoTime();
    private double lastCall = Double.NEGATIVE_INFINITY;

    private Prediction(Workspace workspace, TableFiles tables, Monitor monitor, int points) {
        this.workspace = workspace;
        this.tables = tables;
        this.monitor = monitor;
        this.points = points;
    }

    /** The settings become this method's to change. */
    public static StoredResult run(Destination destination, ModelFile model, Settings settings, Monitor monitor) {
        long began = System.nanoTime();
        TableFiles.warmUp();
        try (Workspace workspace = Workspace.open(destination)) {
            Setup setup = new Setup(model.model(), settings);
            Predictor predictor = Predictor.of(setup);
            Recipe recipe = new Recipe(model, withoutSampling(setup, predictor));
            if (destination.mode() == Destination.Mode.RESUME) {
                requireSame(workspace, recipe);
            }
            List<String> notices = new ArrayList<>(predictor.notices());
            if (destination.shard() != null) {
                notices.add("Theory is not split into shards, so --shard is unused and this folder holds every point.");
            }
            Manifest manifest = Manifest.of(destination, recipe, setup);
            manifest.prediction = true;
            manifest.approximate = !predictor.method().equals("master");
            manifest.replicates = 0;
            manifest.threads = setup.threads();
            TableSet rows = predictor.newTables();
            try (TableFiles tables = new TableFiles(workspace, rows)) {
                manifest.tables = tables.names();
                workspace.begin(manifest, recipe);
                began = manifest.addSeconds("setup", began);
                Prediction listener = new Prediction(workspace, tables, monitor, manifest.points);
                if (!predictor.reportAll(IntStream.range(0, manifest.points), rows, listener)) {
                    manifest.tables = List.of();
                    return new StoredResult(destination.store(), manifest, List.of(), null);
                }
                tables.describeIn(manifest, notices);
                began = manifest.addSeconds("simulate", began);
                return new StoredResult(destination.store(), manifest, tables.publish(manifest, began), null);
            } catch (IOException e) {
                throw workspace.cannotWrite(e);
            }
        }
    }

    private static Settings withoutSampling(Setup setup, Predictor predictor) {
        Settings settings = setup.settings().copy();
        settings.method = predictor.method();
        settings.covariance = setup.wantsCovariance();
        settings.seed = 0;
        settings.replicates = 1;
        settings.statistics.clear();
        return settings;
    }

    /** Unlike {@code --overwrite}, {@code --resume} must never cost the user a different result. */
    private static void requireSame(Workspace workspace, Recipe recipe) {
        for (Manifest saved : workspace.manifests()) {
            List<String> differences = List.of("it is a simulation");
            if (saved.prediction) {
                differences = recipe.differencesFrom(Recipe.stored(workspace.store(), saved));
            }
            if (!differences.isEmpty()) {
                throw new InputException("Cannot resume " + workspace.store().location() + ": "
                        + String.join("; ", differences) + ". Use --overwrite to replace it, or choose another -o.");
            }
        }
    }

    @Override
    public boolean reported(int point, Optional<String> failure) {
        failure.ifPresent(tables::fail);
        try {
            tables.flushIfLarge();
        } catch (IOException e) {
            throw workspace.cannotWrite(e);
        }
        double seconds = (double) (System.nanoTime() - began) * 1e-9;
        if (point + 1 < points && seconds - lastCall < SECONDS_BETWEEN_CALLS) {
            return true;
        }
        lastCall = seconds;
        return monitor.proceed(new Progress(point + 1, points, 0, seconds));
    }
}
