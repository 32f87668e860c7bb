package throng.internal.methods.exact;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import throng.internal.formula.FormulaSet;
import throng.internal.graph.LazyValues;
import throng.internal.laws.Propensities;
import throng.internal.laws.ReactionTable;
import throng.internal.network.Network;
import throng.internal.structures.CompositionGroups;
import throng.internal.structures.IndexSet;
import throng.model.Model;

/** On random networks and random walks, the incremental state agrees with evaluating every law from scratch. */
class PropensityBoundsTest {
    private static final String[] LAWS = {
        "2 * A * B",
        "A * (A - 1) / 2",
        "A",
        "3",
        "A * B * C",
        "A * share",
        "abs(40 - A) * B",
        "A / (1 + B^2)",
        "sqrt(abs(A - B))",
        "piecewise(A / B, B > 0, 0)",
        "max(0, 30 - sum)",
        "exp(A / 10 - C / 10)",
        "A % 3",
        "(A - B)^2",
        "1 + sin(A)",
        "floor(sum / 7) * (A > C)",
        "1 / abs(A - 20.5)",
        "ln(1 + share)",
        "A * mixed",
        "abs(signed)",
        "max(0, signed) * B",
        "k * A * B / max(1, A + B + C)",
        "tall / 1000",
        "k * sqrt(mixed)"
    };
    private static final int SPECIES = 4;
    private static final int REACTIONS = 8;

    private final SplittableRandom random = new SplittableRandom(1);

    private String species() {
        return "X" + random.nextInt(SPECIES);
    }

    private static String sum(int terms, IntFunction<String> term) {
        return IntStream.range(0, terms).mapToObj(term).collect(Collectors.joining(" + "));
    }

    private Network network() {
        Model.Builder model = Model.builder("random").rule("sum", "X0 + 2 * X1").rule("share", "sum / (1 + sum + X2)");
        model.parameter("k", 1)
                .rule("mixed", sum(9, i -> "k / " + (i + 3) + " * " + species() + (i % 2 == 0 ? "" : " / (1 + X3)")))
                .rule("signed", sum(8, i -> "(" + (i - 3.5) + ") * " + species()))
                .rule("tall", sum(600, i -> (i + 0.1) + " * sqrt(" + species() + " + " + i + ")"));
        for (int i = 0; i < SPECIES; i++) {
            model.species("X" + i, 0);
        }
        for (int i = 0; i < REACTIONS; i++) {
            String law = LAWS[random.nextInt(LAWS.length)]
                    .replace("A", species())
                    .replace("B", species())
                    .replace("C", species());
            model.reaction(
                    "r" + i,
                    random.nextInt(1, 3) + " " + species() + " => " + random.nextInt(1, 3) + " " + species(),
                    law);
        }
        return Network.of(model.build(), false);
    }

    @Test
    void boundsAndUpdatesHoldAlongRandomWalks() {
        for (int round = 0; round < 100; round++) {
            walk(network());
        }
    }

    private void walk(Network network) {
        ReactionTable table = new ReactionTable(network);
        FormulaSet laws = network.compile(network.laws());
        double[] values = table.newState();
        for (int i = 0; i < SPECIES; i++) {
            values[i] = random.nextInt(60);
        }
        values[network.slot("k")] = 1;
        double[] copy = values.clone();
        CompositionGroups bins = new CompositionGroups(table.reactions);
        PropensityBounds envelope = new PropensityBounds(
                table,
                new CountIntervals(table),
                LazyValues.factory(table.graph).apply(values),
                values,
                bins);
        envelope.rebuild();
        Propensities propensities = new Propensities(table, copy);
        propensities.load();
        double[] updated = new double[REACTIONS];
        laws.evaluateAll(values, updated);
        double[] truth = new double[REACTIONS];
        for (int step = 0; step < 300; step++) {
            int fired = random.nextInt(REACTIONS);
            IndexSet affected = new IndexSet(0);
            if (random.nextInt(15) == 0) {
                // As an event would, on a count or the parameter.
                IndexSet slots = new IndexSet(SPECIES + 1);
                slots.add(random.nextInt(SPECIES + 1));
                values[slots.get(0)] = Math.max(0, random.nextInt(-20, 60));
                copy[slots.get(0)] = values[slots.get(0)];
                envelope.update(slots);
                affected = propensities.load(slots);
            } else if (table.allows(fired, 1, values)) {
                envelope.fire(fired);
                affected = propensities.fire(fired);
            }
            for (int i = 0; i < affected.size(); i++) {
                updated[affected.get(i)] = propensities.of(affected.get(i));
            }
            if (random.nextInt(10) == 0) {
                envelope.tighten(random.nextInt(REACTIONS));
            }
            laws.evaluateAll(values, truth);
            for (int reaction = 0; reaction < REACTIONS; reaction++) {
                String law = network.law(reaction).toString();
                double rounding = 0x1p-36 * truth[reaction];
                assertEquals(truth[reaction], updated[reaction], rounding, law);
                assertTrue(bins.ceilingOf(reaction) >= truth[reaction] - rounding, law);
                assertFalse(envelope.exceeds(reaction, truth[reaction] + rounding), law);
                assertTrue(truth[reaction] == 0 || envelope.exceeds(reaction, truth[reaction] - rounding), law);
            }
        }
    }
}
