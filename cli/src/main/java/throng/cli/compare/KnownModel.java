package throng.cli.compare;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import throng.model.Model;

/**
 * A model some of whose counts have distributions known in closed form at its end.
 *
 * @param answers the probability of each value of those counts
 */
record KnownModel(Model model, double until, int replicates, Map<String, IntToDoubleFunction> answers) {
    /** No count in these models has a probability to speak of beyond this. */
    static final int LARGEST_COUNT = 2000;

    static List<KnownModel> all() {
        return List.of(
                births(),
                scales(),
                chain(),
                decay(),
                dimers(),
                binding(),
                catalyst(),
                ring(),
                repression(),
                event(),
                clock());
    }

    /** Each reaction fires over a million times in all, so a rate that is 1% off is ten standard errors off. */
    private static KnownModel births() {
        Model.Builder model = Model.builder("births of each order")
                .species("A", 5)
                .species("B", 7)
                .species("W", 0)
                .species("X", 0)
                .species("Y", 0)
                .species("Z", 0)
                .reaction("zeroth", "=> W", "45")
                .reaction("first", "A => A + X", "26 * A")
                .reaction("second", "A + B => A + B + Y", "2 * A * B")
                .reaction("pair", "2 A => 2 A + Z", "1.5 * A * (A - 1)");
        return new KnownModel(
                model.build(),
                1,
                36_000,
                Map.of("W", poisson(45), "X", poisson(130), "Y", poisson(70), "Z", poisson(30)));
    }

    private static KnownModel scales() {
        Model.Builder model = Model.builder("rates over six decades");
        Map<String, IntToDoubleFunction> answers = new LinkedHashMap<>();
        int reactions = 41;
        for (int i = 0; i < reactions; i++) {
            // Neither the fast reactions nor the slow ones come first.
            int rank = (17 * i + 5) % reactions;
            double rate = 20 * StrictMath.pow(0.7, rank);
            model.species("X" + i, 0).parameter("k" + i, rate).reaction("birth" + i, "=> X" + i, "k" + i);
            if (rank % 3 == 0 && rate > 0.05) {
                answers.put("X" + i, poisson(rate));
            }
        }
        return new KnownModel(model.build(), 1, 30_000, answers);
    }

    /** Individuals move independently, so each count is binomial. */
    static KnownModel chain() {
        Model.Builder model = Model.builder("chain of decays")
                .species("A", 20)
                .species("B", 0)
                .species("C", 0)
                .parameter("unused", 0)
                .reaction("first", "A => B", "2 * A")
                .reaction("second", "B => C", "B");
        double inA = Math.exp(-2);
        double inB = 2 * (Math.exp(-1) - Math.exp(-2));
        return new KnownModel(
                model.build(),
                1,
                150_000,
                Map.of("A", binomial(20, inA), "B", binomial(20, inB), "C", binomial(20, 1 - inA - inB)));
    }

    /** Large enough for a method to leap, or to leave a propensity as it is for many firings. */
    private static KnownModel decay() {
        Model.Builder model = Model.builder("decay of 2,000").species("X", 2000).reaction("decay", "X =>", "X");
        return new KnownModel(model.build(), 1, 3000, Map.of("X", binomial(2000, Math.exp(-1))));
    }

    /** This and the other models at equilibrium run for at least fifteen of their relaxation times. */
    private static KnownModel dimers() {
        Model.Builder model = Model.builder("dimers")
                .species("M", 21)
                .species("D", 10)
                .reaction("bind", "2 M => D", "M * (M - 1) / 40")
                .reaction("part", "D => 2 M", "D");
        return new KnownModel(
                model.build(), 6, 20_000, Map.of("D", balance(20, d -> (41.0 - 2 * d) * (40 - 2 * d) / 40, d -> d)));
    }

    private static KnownModel binding() {
        Model.Builder model = Model.builder("binding")
                .species("A", 20)
                .species("B", 10)
                .species("C", 10)
                .reaction("bind", "A + B => C", "0.05 * A * B")
                .reaction("part", "C => A + B", "C");
        return new KnownModel(
                model.build(), 7, 20_000, Map.of("C", balance(20, c -> 0.05 * (30 - c) * (20 - c), c -> c)));
    }

    /** One firing changes many laws, of reactions that do not use up what it changes. Each product is geometric. */
    private static KnownModel catalyst() {
        Model.Builder model = Model.builder("catalyst").species("G", 1).reaction("loss", "G =>", "G");
        Map<String, IntToDoubleFunction> answers = new LinkedHashMap<>();
        for (int rate = 1; rate <= 6; rate++) {
            double more = rate / (rate + 1.0);
            model.species("M" + rate, 0).reaction("make" + rate, "G => G + M" + rate, rate + " * G");
            answers.put("M" + rate, made -> (1 - more) * Math.pow(more, made));
        }
        return new KnownModel(model.build(), 40, 100_000, answers);
    }

    /** The walkers start just before the last site, and each takes a Poisson number of steps. */
    private static KnownModel ring() {
        int sites = 70;
        Model.Builder model = Model.builder("ring");
        for (int site = 0; site < sites; site++) {
            model.species("X" + site, site == sites - 2 ? 60 : 0)
                    .reaction("step" + site, "X" + site + " => X" + (site + 1) % sites, "X" + site);
        }
        Map<String, IntToDoubleFunction> answers = new LinkedHashMap<>();
        for (int steps = 0; steps <= 6; steps += 2) {
            answers.put(
                    "X" + (sites - 2 + steps) % sites, binomial(60, poisson(3).applyAsDouble(steps)));
        }
        return new KnownModel(model.build(), 3, 10_000, answers);
    }

    private static KnownModel repression() {
        Model.Builder model = Model.builder("repression through rules")
                .species("X", 15)
                .rule("ratio", "X / 15")
                .rule("free", "1 / (1 + ratio^2)")
                .reaction("make", "=> X", "30 * free")
                .reaction("lose", "X =>", "X");
        return new KnownModel(
                model.build(), 8, 10_000, Map.of("X", balance(100, x -> 30 / (1 + x * x / 225.0), x -> x)));
    }

    private static KnownModel event() {
        Model.Builder model = Model.builder("event")
                .species("X", 50)
                .parameter("k", 0.2)
                .reaction("decay", "X =>", "k * X")
                .event("faster", "time >= 1", "k", "0.8");
        return new KnownModel(model.build(), 2, 20_000, Map.of("X", binomial(50, Math.exp(-1))));
    }

    private static KnownModel clock() {
        Model.Builder model = Model.builder("law that follows the clock")
                .species("X", 0)
                .species("Y", 30)
                .reaction("birth", "=> X", "10 * time")
                .reaction("decay", "Y =>", "0.5 * Y");
        return new KnownModel(model.build(), 2, 15_000, Map.of("X", poisson(20), "Y", binomial(30, Math.exp(-1))));
    }

    private static IntToDoubleFunction poisson(double mean) {
        return new PoissonDistribution(mean)::probability;
    }

    private static IntToDoubleFunction binomial(int trials, double chance) {
        return new BinomialDistribution(trials, chance)::probability;
    }

    /** Returns the stationary distribution of a chain on 0 to {@code most}, by detailed balance. */
    private static IntToDoubleFunction balance(int most, IntToDoubleFunction up, IntToDoubleFunction down) {
        double[] weights = new double[most + 1];
        weights[0] = 1;
        IntStream.range(0, most)
                .forEach(n -> weights[n + 1] = weights[n] * up.applyAsDouble(n) / down.applyAsDouble(n + 1));
        double sum = Arrays.stream(weights).sum();
        return n -> n <= most ? weights[n] / sum : 0;
    }
}
