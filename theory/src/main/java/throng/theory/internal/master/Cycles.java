package throng.theory.internal.master;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import throng.InputException;
import throng.Report;
import throng.internal.setup.Setup;
import throng.internal.tables.Tables;
import throng.theory.internal.common.ConservationLaws;

/** Kolmogorov's criterion on the unit squares in each plane of two independent, recorded species. Immutable. */
final class Cycles {
    private static final double MOST_SQUARES = 5e6;

    /** One more of a species, with what the conservation laws then take from the eliminated ones. */
    private static final class Direction {
        final String name;
        final long[] step;

        Direction(String name, long[] step) {
            this.name = name;
            this.step = step;
        }
    }

    private final List<Direction> directions = new ArrayList<>();

    Cycles(Setup setup, Jumps jumps) {
        ConservationLaws laws =
                ConservationLaws.of(setup.network()).orElseThrow(() -> new InputException(ConservationLaws.GAVE_UP));
        List<String> recorded = setup.variableNames();
        for (int slot : laws.independent()) {
            String name = setup.network().name(slot);
            if (recorded.contains(name)) {
                step(jumps, laws, slot).ifPresent(step -> directions.add(new Direction(name, step)));
            }
        }
    }

    /** Returns nothing if one more would leave a fraction of another species. */
    private static Optional<long[]> step(Jumps jumps, ConservationLaws laws, int slot) {
        long[] step = new long[jumps.axes()];
        step[jumps.axis(slot)] = 1;
        for (ConservationLaws.Law law : laws.laws()) {
            ConservationLaws.Term eliminated = law.eliminated();
            for (ConservationLaws.Term term : law.terms()) {
                if (term.slot() == slot) {
                    if (term.weight() % eliminated.weight() != 0) {
                        return Optional.empty();
                    }
                    step[jumps.axis(eliminated.slot())] = -term.weight() / eliminated.weight();
                }
            }
        }
        return Optional.of(step);
    }

    void report(StateSpace space, Edges rates, Report report) {
        if (space.states() * (directions.size() - 1.0) * directions.size() / 2 > MOST_SQUARES) {
            report.notice("There are too many unit squares for the table of cycles. --record fewer species to get it.");
            return;
        }
        for (int corner = 0; corner < space.states(); corner++) {
            for (int a = 0; a < directions.size(); a++) {
                int right = neighbour(space, corner, directions.get(a));
                for (int b = a + 1; b < directions.size() && right >= 0; b++) {
                    int above = neighbour(space, corner, directions.get(b));
                    int opposite = neighbour(space, right, directions.get(b));
                    if (above >= 0 && opposite >= 0) {
                        Report.Row row = report.row(Tables.CYCLES).add(corner).add(directions.get(a).name);
                        row.add(directions.get(b).name).add(ratio(rates, corner, above, opposite, right));
                    }
                }
            }
        }
    }

    private static int neighbour(StateSpace space, int state, Direction direction) {
        long[] there = direction.step.clone();
        for (int axis = 0; axis < there.length; axis++) {
            there[axis] += space.index().coordinate(state, axis);
        }
        int found = space.locate(there);
        return found < space.states() ? found : -1;
    }

    private static double ratio(Edges rates, int... clockwise) {
        double ratio = 1;
        for (int i = 0; i < clockwise.length; i++) {
            int next = clockwise[(i + 1) % clockwise.length];
            ratio *= rates.between(clockwise[i], next) / rates.between(next, clockwise[i]);
        }
        return ratio > 0 && Double.isFinite(ratio) ? ratio : Double.NaN;
    }
}
