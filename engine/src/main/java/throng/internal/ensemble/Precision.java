package throng.internal.ensemble;

import static throng.internal.syntax.FormulaPrinter.number;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import throng.InputException;
import throng.internal.settings.RunSettings;
import throng.internal.setup.Setup;
import throng.internal.statistics.samples.Moments;
import throng.internal.syntax.Names;

/**
 * The rule of {@code --precision}: a point runs in rounds, and stops after the first that leaves it precise enough. The
 * rounds end at 128, 192, 256, 384, 512, … replicates whatever the ceiling, so neither threads, interruptions nor an
 * extension change where a point stops. Immutable.
 */
public final class Precision {
    private static final long FIRST_ROUND = 128;

    /** Under {@code --given} a round may add few replicates, and a variance from fewer than this is no guide. */
    private static final long FEWEST_COUNTED = 30;

    private record Target(int variable, double limit, boolean relative) {}

    private final List<Target> targets = new ArrayList<>();
    private final List<String> names;
    private final int samples;
    private final long ceiling;

    Precision(Setup setup) {
        names = setup.variableNames();
        samples = setup.grid().samples();
        ceiling = setup.replicates();
        setup.settings().get(RunSettings.PRECISION).forEach((name, text) -> {
            boolean relative = text.strip().endsWith("%");
            double limit = limit(name, text) / (relative ? 100 : 1);
            List<String> family = names.stream()
                    .filter(member -> Names.family(member).equals(name))
                    .toList();
            for (String member : family.isEmpty() ? List.of(name) : family) {
                targets.add(new Target(setup.variable("--precision", member), limit, relative));
            }
        });
    }

    private static double limit(String name, String text) {
        try {
            double limit = new BigDecimal(text.replaceFirst("\\s*%\\s*$", "").strip()).doubleValue();
            if (limit > 0) {
                return limit;
            }
        } catch (NumberFormatException ignored) {
            // Worded below.
        }
        throw new InputException("--precision " + name + "=" + text + ": give a standard error above 0, as in " + name
                + "=0.5, or a share of the largest mean, as in " + name + "=1%.");
    }

    /** Returns the end of the round in which a replicate runs. */
    long roundEnd(long replicate) {
        long power = Long.highestOneBit(replicate);
        long half = power / 2;
        return Math.min(
                ceiling, replicate < FIRST_ROUND ? FIRST_ROUND : power + (replicate < power + half ? half : power));
    }

    /** Returns whether a state holds just the replicates at which its point stops. */
    public boolean isFinal(PointState state) {
        long done = state.done().size();
        return done > 0
                && done == state.done().end()
                && done == roundEnd(done - 1)
                && (done == ceiling || shortfall(state).isEmpty());
    }

    /** Returns the notice for a point that has reached the ceiling without its precision. */
    Optional<String> notice(PointState state) {
        return state.done().size() < ceiling
                ? Optional.empty()
                : shortfall(state)
                        .map(why -> "--precision is not reached at the ceiling of " + ceiling + " replicates: " + why);
    }

    private Optional<String> shortfall(PointState state) {
        Moments.Sums sums = state.moments();
        if (sums.replicates() < FEWEST_COUNTED) {
            return Optional.of("only " + sums.replicates() + " count, which is too few to judge by. Raise -n.");
        }
        return targets.stream()
                .flatMap(target -> shortfall(target, sums).stream())
                .findFirst();
    }

    private Optional<String> shortfall(Target target, Moments.Sums sums) {
        double error = 0;
        double largest = 0;
        for (int sample = 0; sample < samples; sample++) {
            error = Math.max(error, sums.standardError(target.variable, sample));
            largest = Math.max(largest, Math.abs(sums.mean(target.variable, sample)));
        }
        String name = "'" + names.get(target.variable) + "'";
        double limit = target.relative ? target.limit * largest : target.limit;
        if (Double.isNaN(error)) {
            return Optional.of(name + " is undefined in some. Guard its formula.");
        }
        if (error == 0) {
            return Optional.of(name + " is the same in all of them, so whatever would move it is rare or impossible.");
        }
        return error <= limit
                ? Optional.empty()
                : Optional.of("the standard error of " + name + " reaches " + rounded(error) + ", against "
                        + rounded(limit) + ". Raise -n, with --resume.");
    }

    private static String rounded(double value) {
        return number(new BigDecimal(value).round(new MathContext(3)).doubleValue());
    }
}
