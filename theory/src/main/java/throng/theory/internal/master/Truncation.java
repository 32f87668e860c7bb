package throng.theory.internal.master;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import throng.InputException;
import throng.internal.formula.Formula;
import throng.theory.internal.common.Stage;
import throng.theory.internal.lna.StateCountEstimate;

/** Chooses the states: all that can be reached if they are few enough, or else a box that grows until little is lost. */
final class Truncation {
    static final int MOST_STATES = 1_000_000;

    /** The condition under which no state is held. */
    static final Formula NEVER = values -> 0;

    /** Limits the states times the reactions or species, which is what memory and the time to refuse grow with. */
    private static final int MOST_ENTRIES = 20_000_000;

    private static final int MOST_STATES_WITH_A_SOURCE = 20_000;
    private static final int FIRST_REACH = 4;
    private static final double WANTED_LOSS = 1e-12;

    /** What may be lost when no wider box is within the limit. */
    private static final double TOLERATED_LOSS = 1e-4;

    /** How much probability an attempt may lose. */
    record Allowance(double most) {
        /** Ends the attempt if the faces have lost too much, and otherwise returns the total. */
        double check(double[] losses) {
            double total = Arrays.stream(losses).sum();
            if (total > most) {
                throw new TooNarrow(losses);
            }
            return total;
        }
    }

    private static final class TooNarrow extends RuntimeException {
        private static final long serialVersionUID = 1;

        final double[] losses;

        TooNarrow(double[] losses) {
            super(null, null, false, false);
            this.losses = losses;
        }
    }

    private final Jumps jumps;
    private final List<Stage> stages;
    private final Formula held;
    private final int limit;

    Truncation(Jumps jumps, List<Stage> stages, Formula held) {
        this.jumps = jumps;
        this.stages = stages;
        this.held = held;
        limit = Math.min(MOST_STATES, MOST_ENTRIES / Math.max(1, Math.max(jumps.axes(), jumps.reactions())));
    }

    /** Returns the result of the first attempt that keeps within its allowance. */
    <T> T solve(BiFunction<StateSpace, Allowance, T> attempt) {
        Box box = Box.cube(jumps.axes(), FIRST_REACH);
        Box first = box;
        StateSpace space = explore(Box.widest(jumps.axes()), jumps.hasSource() ? MOST_STATES_WITH_A_SOURCE : limit)
                .filter(whole -> !whole.isTruncated())
                .or(() -> isHopeless() ? Optional.empty() : explore(first, limit))
                .orElseThrow(this::refusal);
        for (double allowed = WANTED_LOSS; ; ) {
            try {
                return attempt.apply(space, new Allowance(allowed));
            } catch (TooNarrow narrow) {
                if (allowed == TOLERATED_LOSS) {
                    throw refusal();
                }
                Box wider = box.widened(narrow.losses);
                Optional<StateSpace> larger = wider.isSameAs(box) ? Optional.empty() : explore(wider, limit);
                allowed = larger.isPresent() ? WANTED_LOSS : TOLERATED_LOSS;
                space = larger.orElse(space);
                box = wider;
            }
        }
    }

    /** Saves widening the box step by step only to refuse. States that are held can confine any distribution. */
    private boolean isHopeless() {
        return held.equals(NEVER) && StateCountEstimate.states(jumps.network(), stages.get(0)) > limit;
    }

    private Optional<StateSpace> explore(Box box, int most) {
        return StateSpace.explore(jumps, stages, held, box, Math.min(most, limit));
    }

    private InputException refusal() {
        return new InputException(String.format(
                Locale.ROOT,
                "The master equation needs more than %,d states, which is its limit%s. Use --method lna or 'throng run'.",
                limit,
                limit < MOST_STATES ? " for a model of this size" : ""));
    }
}
