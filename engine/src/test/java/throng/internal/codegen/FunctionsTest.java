package throng.internal.codegen;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import throng.internal.formula.Arithmetic;
import throng.model.Operator;

class FunctionsTest {
    private static final double[] SPECIAL = {
        0,
        -0.0,
        1,
        -1,
        0.5,
        -0.5,
        2.5,
        -2.5,
        0.49999999999999994,
        0x1p52 + 1,
        1e300,
        -1e300,
        Double.MIN_VALUE,
        3e-310,
        Double.MAX_VALUE,
        Double.POSITIVE_INFINITY,
        Double.NEGATIVE_INFINITY,
        Double.NaN,
        709.7,
        -745,
        -708.5
    };

    private final SplittableRandom random = new SplittableRandom(1);

    @Test
    void logarithm() {
        double[] x =
                arguments(() -> random.nextBoolean() ? Math.exp(random.nextDouble(-700, 700)) : random.nextDouble(2));
        check(f -> (a, b) -> f.log(a), (a, b) -> StrictMath.log(a), x, x, 1.5e-15, 0);
    }

    @Test
    void logarithmOfANumberAtHand() {
        for (double x : random.doubles(10_000).toArray()) {
            assertEquals(StrictMath.log(x), Functions.evaluateLog(x), -1.5e-15 * StrictMath.log(x));
        }
    }

    @Test
    void exponential() {
        double[] x = arguments(() -> random.nextDouble(-760, 720) * random.nextDouble());
        check(f -> (a, b) -> f.exp(a), (a, b) -> StrictMath.exp(a), x, x, 1e-15, 2 * Double.MIN_VALUE);
    }

    @Test
    void sineAndCosine() {
        double[] x = DoubleStream.generate(() -> random.nextDouble(-1, 1) * Math.pow(10, random.nextDouble(-2, 8)))
                .limit(1024)
                .toArray();
        check(f -> (a, b) -> f.sin(a), (a, b) -> StrictMath.sin(a), x, x, 0, 1e-15);
        check(f -> (a, b) -> f.cos(a), (a, b) -> StrictMath.cos(a), x, x, 0, 1e-15);
    }

    @Test
    void roundingIsExact() {
        double[] x = arguments(() -> random.nextInt(-4000, 4000) / 4.0);
        check(f -> (a, b) -> f.floor(a), (a, b) -> Math.floor(a), x, x, 0, 0);
        check(f -> (a, b) -> f.round(a), (a, b) -> Arithmetic.round(a), x, x, 0, 0);
    }

    @Test
    void powersOfAnySign() {
        double[] x = random.ints(1024, -20, 400).mapToDouble(i -> i / 2.0).toArray();
        double[] y = random.ints(1024, -40, 80).mapToDouble(i -> i / 4.0).toArray();
        check(f -> (a, b) -> f.power(a, b, f.generalPower(a, b)), StrictMath::pow, x, y, 2e-13, 0);
    }

    @Test
    void smallWholePowersEqualTheInterpreters() {
        double[] x = arguments(() -> random.nextDouble(-100, 100));
        double[] y = random.ints(x.length, 0, 16).asDoubleStream().toArray();
        check(f -> (a, b) -> f.power(a, b, a), (a, b) -> Arithmetic.apply(Operator.POWER, a, b), x, y, 0, 0);
    }

    private static double[] arguments(DoubleSupplier ordinary) {
        return DoubleStream.concat(DoubleStream.of(SPECIAL), DoubleStream.generate(ordinary))
                .limit(1024)
                .toArray();
    }

    private static void check(
            Function<Functions, IntBinaryOperator> function,
            DoubleBinaryOperator reference,
            double[] x,
            double[] y,
            double relative,
            double absolute) {
        double[] scalar = evaluate(function, x, y, 1);
        for (int i = 0; i < x.length; i++) {
            double expected = reference.applyAsDouble(x[i], y[i]);
            double tolerance = Double.isFinite(expected) ? absolute + relative * Math.abs(expected) : 0;
            assertEquals(expected, scalar[i], tolerance, "at " + x[i] + ", " + y[i]);
        }
        assertArrayEquals(scalar, evaluate(function, x, y, 8));
    }

    private static double[] evaluate(
            Function<Functions, IntBinaryOperator> function, double[] x, double[] y, int lanes) {
        Graph g = new Graph();
        Row first = g.newRow();
        Row second = g.newRow();
        Row result = g.newRow();
        g.store(result, function.apply(new Functions(g)).applyAsInt(g.load(first), g.load(second)));
        Program.Compiled code = g.build().compile(lanes);
        Memory memory = new Memory(new double[0], false, code);
        double[] reals = memory.reals();
        double[] results = new double[x.length];
        for (int done = 0; done < x.length; done += Row.LANES) {
            System.arraycopy(x, done, reals, first.start(), Row.LANES);
            System.arraycopy(y, done, reals, second.start(), Row.LANES);
            memory.run(code.step(), 0, Row.LANES);
            System.arraycopy(reals, result.start(), results, done, Row.LANES);
        }
        return results;
    }
}
