package throng.io.internal.reading;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import throng.InputException;
import throng.internal.syntax.Equation;
import throng.internal.syntax.Names;
import throng.model.Reaction;

/**
 * Makes the two sides of each reaction whole numbers. Under a scale, what one firing stands for is a matter of choice
 * anyway, so an equation with fractions is multiplied through.
 */
final class Stoichiometries {
    private static final int LARGEST_MULTIPLIER = 1000;

    /** What one firing would do to a species: it takes it if {@code count} is positive and this is a reactant. */
    record Entry(String species, boolean isReactant, double count) {}

    /** Both sides, after multiplying by {@code multiplier}. */
    record Sides(List<Reaction.Term> left, List<Reaction.Term> right, int multiplier) {}

    private final boolean mayMultiply;
    private final RepeatedFault fractions = new RepeatedFault();
    private final List<String> multiplied = new ArrayList<>();

    Stoichiometries(ReadOptions options) {
        mayMultiply = options.isScaled();
    }

    Sides of(Draft.Flux flux, List<Entry> entries) {
        int possible = multiplier(entries);
        Sides sides = new Sides(new ArrayList<>(), new ArrayList<>(), mayMultiply ? possible : 1);
        if (sides.multiplier() > 1) {
            multiplied.add(flux.name() + " by " + possible);
        }
        try {
            for (Entry entry : entries) {
                int whole = Equation.wholeCount(entry.count() * sides.multiplier(), entry.species(), flux.origin());
                if (whole != 0) {
                    ((whole > 0) == entry.isReactant() ? sides.left() : sides.right())
                            .add(new Reaction.Term(entry.species(), Math.abs(whole)));
                }
            }
        } catch (InputException e) {
            String advice = possible > 1 ? " With --scale auto, this equation is multiplied through for you." : "";
            fractions.add(new InputException(e.getMessage() + advice, e), flux.name(), flux.origin());
        }
        return sides;
    }

    /** Returns the smallest number that makes all counts whole, or 1 if there is none. */
    private static int multiplier(List<Entry> entries) {
        for (int multiplier = 1; multiplier <= LARGEST_MULTIPLIER; multiplier++) {
            int whole = 0;
            while (whole < entries.size() && Equation.isWhole(entries.get(whole).count() * multiplier)) {
                whole++;
            }
            if (whole == entries.size()) {
                return multiplier;
            }
        }
        return 1;
    }

    /** Gives the notice, or throws an {@link InputException} that names every reaction with a fraction left. */
    void conclude(Consumer<String> notices) {
        fractions.throwIfAny();
        if (!multiplied.isEmpty()) {
            notices.accept("An equation with a fractional stoichiometry was multiplied through and its rate divided,"
                    + " which keeps the drift and adds noise: " + Names.some(multiplied) + ".");
        }
    }
}
