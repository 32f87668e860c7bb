package throng.inference.internal.problem;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import throng.InputException;

class LawStatementTest {
    private static String formula(SplittableRandom random, int depth) {
        return switch (depth == 0 ? random.nextInt(3) : random.nextInt(5)) {
            case 0 -> "X";
            case 1 -> "c[1,2]";
            case 2 -> "\"a ~ (b,\"";
            case 3 -> "max(" + formula(random, depth - 1) + ", " + formula(random, depth - 1) + ")";
            default -> "(" + formula(random, depth - 1) + ") * 2";
        };
    }

    @Test
    void anyArgumentsComeBackAsTheyWereWritten() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 500; trial++) {
            List<String> arguments = Stream.generate(() -> formula(random, 3))
                    .limit(random.nextInt(1, 4))
                    .toList();
            String name = List.of("y", "in bed", "cases (all)", "a~b").get(random.nextInt(4));
            String space = " ".repeat(random.nextInt(3));
            String written = name.contains("~") ? '"' + name + '"' : name;
            LawStatement read = LawStatement.measure(
                    space + written + space + "~" + space + "law(" + String.join(space + ",", arguments) + ")" + space);
            assertEquals(List.of(name, "law", arguments), List.of(read.name(), read.law(), read.arguments()));
        }
    }

    @Test
    void anyTextIsReadOrRefused() {
        SplittableRandom random = new SplittableRandom(2);
        List<String> pieces = List.of(
                "k", "~", "(", ")", ",", "\"", "uniform", "gamma(", "beta(", "normal(", "0", "1", "-1", "1e308", "nan",
                "inf", " ");
        List<PriorLaw> laws = List.of(PriorLaw.values());
        int read = 0;
        for (int trial = 0; trial < 4000; trial++) {
            String law = laws.get(random.nextInt(laws.size())).name().toLowerCase(Locale.ROOT);
            String text = trial % 2 == 0
                    ? random.ints(random.nextInt(12), 0, pieces.size())
                            .mapToObj(pieces::get)
                            .collect(Collectors.joining())
                    : random.ints(random.nextInt(1, 5), 10, 16)
                            .mapToObj(pieces::get)
                            .collect(Collectors.joining(",", "k ~ " + law + "(", ")"));
            try {
                Prior prior = new Prior(LawStatement.estimate(text), "k", false);
                for (double score : new double[] {-3, 0, 3}) {
                    assertTrue(prior.valueAt(score) >= prior.low() && prior.valueAt(score) <= prior.high(), text);
                }
                read++;
            } catch (InputException e) {
                assertTrue(String.valueOf(e.getMessage()).startsWith("--estimate"), e.getMessage());
            }
        }
        assertTrue(read > 10);
    }

    @Test
    void priorsHaveTheirQuantiles() {
        Map<String, Double> medians = Map.of(
                "loguniform(1, 100)",
                10.0,
                "exponential(2)",
                Math.log(2) / 2,
                "gamma(1, 3)",
                3 * Math.log(2),
                "normal(0, 1, 0, inf)",
                0.6744897501960817,
                "beta(2, 1)",
                Math.sqrt(0.5),
                "weibull(2, 3)",
                3 * Math.sqrt(Math.log(2)),
                "lognormal(1, 2)",
                Math.E,
                "binomial(10, 0.5)",
                5.0,
                "rayleigh(2)",
                2 * Math.sqrt(2 * Math.log(2)),
                "chisquare(2)",
                2 * Math.log(2));
        medians.forEach((law, median) ->
                assertEquals(median, new Prior(LawStatement.estimate("k ~ " + law), "k", false).valueAt(0), 1e-9, law));
    }
}
