package throng.io.internal.results;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import throng.InputException;
import throng.Monitor;
import throng.Progress;
import throng.internal.settings.RunSettings;
import throng.internal.settings.Settings;
import throng.internal.setup.Setup;
import throng.internal.tables.TableSet;
import throng.internal.tables.Tables;
import throng.io.internal.folder.Destination;
import throng.io.internal.folder.LockedFolder;
import throng.io.internal.folder.StoredResult;
import throng.io.internal.format.ExperimentSpec;
import throng.io.internal.format.Manifest;
import throng.io.internal.source.ModelSource;
import throng.theory.internal.Predictor;

/** Writes theory's tables into a result folder. There is no state to save, so to resume is to start again. */
public final class Prediction implements Predictor.Listener {
    private static final double SECONDS_BETWEEN_CALLS = 0.1;

    private final TableFiles tables;
    private final Monitor monitor;
    private final int points;
    private final long began = System.nanoTime();
    private double lastCall = Double.NEGATIVE_INFINITY;

    private Prediction(TableFiles tables, Monitor monitor, int points) {
        this.tables = tables;
        this.monitor = monitor;
        this.points = points;
    }

    public static StoredResult run(Destination destination, ModelSource model, Settings settings, Monitor monitor) {
        long began = System.nanoTime();
        TableFiles.warmUp();
        try (LockedFolder folder = LockedFolder.open(destination)) {
            Setup setup = new Setup(model.model(), settings);
            Predictor predictor = Predictor.of(setup);
            ExperimentSpec spec = new ExperimentSpec(model, withoutSampling(setup, predictor));
            if (destination.mode() == Destination.Mode.RESUME) {
                requireSame(folder, spec);
            }
            List<String> notices = new ArrayList<>(predictor.notices());
            Tables.caseNotice(setup.points()).ifPresent(notices::add);
            if (destination.shard() != null) {
                notices.add("Theory is not split into shards, so --shard is unused and this folder holds every point.");
            }
            Manifest manifest = Manifest.of(destination.arguments(), spec, setup);
            manifest.prediction = true;
            manifest.approximate = !predictor.method().equals("master");
            manifest.replicates = 0;
            manifest.threads = setup.threads();
            TableSet rows = predictor.newTables();
            try (TableFiles tables = new TableFiles(folder, rows)) {
                manifest.tables = tables.names();
                folder.begin(manifest, spec);
                began = manifest.addSeconds("setup", began);
                Prediction listener = new Prediction(tables, monitor, manifest.points);
                if (!predictor.reportAll(rows, folder.overflow(), listener)) {
                    manifest.tables = List.of();
                    return new StoredResult(destination.store(), manifest, List.of(), null);
                }
                tables.describeIn(manifest, notices);
                began = manifest.addSeconds("simulate", began);
                return new StoredResult(destination.store(), manifest, tables.publish(manifest, began), null);
            } catch (IOException e) {
                throw folder.cannotWrite(e);
            }
        }
    }

    private static Settings withoutSampling(Setup setup, Predictor predictor) {
        return setup.settings()
                .with(RunSettings.METHOD, predictor.method())
                .with(RunSettings.COVARIANCE, setup.wantsCovariance())
                .with(RunSettings.SEED, 0L)
                .with(RunSettings.REPLICATES, 1L)
                .without(RunSettings.PRECISION)
                .without(RunSettings.OWN_STATISTICS);
    }

    /** Unlike {@code --overwrite}, {@code --resume} must never cost the user a different result. */
    private static void requireSame(LockedFolder folder, ExperimentSpec spec) {
        Manifest saved = folder.latest();
        if (saved != null) {
            List<String> differences = List.of("it is a simulation");
            if (saved.prediction) {
                differences = spec.differencesFrom(ExperimentSpec.stored(folder.store(), saved));
            }
            if (!differences.isEmpty()) {
                throw new InputException("Cannot resume " + folder.store().location() + ": "
                        + String.join("; ", differences) + ". Use --overwrite to replace it, or choose another -o.");
            }
        }
    }

    @Override
    public boolean reported(int point, Optional<String> failure) {
        failure.ifPresent(why -> tables.failures().add(point, why));
        double seconds = (double) (System.nanoTime() - began) * 1e-9;
        if (point + 1 < points && seconds - lastCall < SECONDS_BETWEEN_CALLS) {
            return true;
        }
        lastCall = seconds;
        return monitor.proceed(new Progress(point + 1, points, 0, seconds));
    }
}
