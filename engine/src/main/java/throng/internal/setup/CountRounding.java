package throng.internal.setup;

import static throng.internal.syntax.FormulaPrinter.number;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import throng.InputException;
import throng.internal.formula.Arithmetic;
import throng.internal.notes.ReaderNotes;
import throng.internal.syntax.Names;
import throng.model.Species;

/** Rounds initial counts, and speaks of all that were rounded, or cannot be, in one message. */
final class CountRounding {
    private static final double ROUNDING_ERROR = 1e-9;

    private record Start(Species species, double value) {
        String sentence() {
            return "Species '" + species.name() + "' starts at " + number(value);
        }
    }

    private final ReaderNotes notes;
    private final List<Start> rounded = new ArrayList<>(0);
    private final List<Start> negative = new ArrayList<>(0);
    private final List<Start> outOfRange = new ArrayList<>(0);

    CountRounding(ReaderNotes notes) {
        this.notes = notes;
    }

    double count(Species species, double value) {
        double whole = nearest(value);
        if (!(value >= 0)) {
            negative.add(new Start(species, value));
        } else if (whole > InitialValues.LARGEST_COUNT || (whole == 0 && value > 0)) {
            outOfRange.add(new Start(species, value));
            // What follows from it is then not blamed for this.
            return value;
        } else if (Math.abs(whole - value) > Math.max(ROUNDING_ERROR, 4 * Math.ulp(whole))) {
            rounded.add(new Start(species, value));
        }
        return whole;
    }

    private double nearest(double value) {
        return (notes.halvesToEven() ? Math.rint(value) : Arithmetic.round(value)) + 0.0;
    }

    /**
     * Gives the notice, if there is one.
     *
     * @param given the values that were set or swept, for the advice
     * @throws InputException if a count is impossible
     */
    void conclude(Supplier<Map<String, Double>> given, Consumer<String> notices) {
        if (!negative.isEmpty()) {
            throw error(
                    negative,
                    ", but a count must be zero or more.",
                    " Correct the initial value, or replace it with --set.");
        }
        if (!outOfRange.isEmpty()) {
            boolean large = outOfRange.get(0).value() > 1;
            String advice = notes.countAdvice().apply(given.get());
            String plain =
                    large ? " Model a smaller volume or population." : " Give counts of individuals, or --set it to 0.";
            throw error(
                    outOfRange,
                    large ? ", beyond the largest exact count, 2^53." : ", which rounds to none.",
                    advice.isEmpty() ? plain : " " + advice);
        }
        if (!rounded.isEmpty()) {
            Start first = rounded.get(0);
            notices.accept(first.sentence() + ", which is rounded to " + number(nearest(first.value())) + "."
                    + others(" Also rounded: ", rounded));
        }
    }

    private static InputException error(List<Start> starts, String fault, String remedy) {
        Start first = starts.get(0);
        return first.species()
                .origin()
                .error(first.sentence() + fault + others(" Also out of range: ", starts) + remedy);
    }

    private static String others(String lead, List<Start> starts) {
        List<String> rest = starts.stream()
                .skip(1)
                .map(start -> start.species().name() + " = " + number(start.value()))
                .toList();
        return rest.isEmpty() ? "" : lead + Names.some(rest) + ".";
    }
}
