package throng.io.internal.source;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import throng.InputException;
import throng.Points;
import throng.internal.network.Network;
import throng.internal.notes.ReaderNotes;
import throng.internal.settings.RunSettings;
import throng.internal.settings.Settings;
import throng.internal.setup.InitialValues;
import throng.model.Model;

/** Tells whether two readings of one file give an experiment the same model and the same start. */
final class SameMeaning {
    private SameMeaning() {}

    static boolean of(Supplier<Model> one, Supplier<Model> other, Settings experiment) {
        try {
            Model a = one.get();
            Model b = other.get();
            return parts(a).equals(parts(b))
                    && (ReaderNotes.of(a).halvesToEven() == ReaderNotes.of(b).halvesToEven()
                            || startAlike(a, b, experiment));
        } catch (InputException e) {
            return false;
        }
    }

    private static List<List<?>> parts(Model model) {
        return List.of(
                model.species(),
                model.parameters(),
                model.rules(),
                model.rateRules(),
                model.reactions(),
                model.events());
    }

    private static boolean startAlike(Model a, Model b, Settings experiment) {
        Points points = experiment.get(RunSettings.POINTS);
        InitialValues ofA = new InitialValues(Network.of(a, false), experiment.get(RunSettings.SET), points);
        InitialValues ofB = new InitialValues(Network.of(b, false), experiment.get(RunSettings.SET), points);
        return IntStream.range(0, points.size()).allMatch(point -> Arrays.equals(start(ofA, point), start(ofB, point)));
    }

    /** A point of a sweep may fail alone, and then has no start. */
    private static double[] start(InitialValues values, int point) {
        try {
            return values.at(point, notice -> {});
        } catch (InputException e) {
            return new double[0];
        }
    }
}
