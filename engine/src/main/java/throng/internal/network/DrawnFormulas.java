package throng.internal.network;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import throng.SimulationException;
import throng.internal.formula.Formula;
import throng.internal.formula.FormulaSet;
import throng.internal.random.Draws;
import throng.internal.random.RepeatedDraw;
import throng.internal.syntax.FormulaPrinter;
import throng.model.Expr;
import throng.model.Operator;

/** Compiles formulas that hold random draws. They are bound to one generator, and so serve one thread. */
public final class DrawnFormulas {
    private final Network network;
    private final UniformRandomProvider random;

    /** What leads the message about an impossible draw; null if such a draw just gives NaN. */
    private final @Nullable String owner;

    private DrawnFormulas(Network network, UniformRandomProvider random, @Nullable String owner) {
        this.network = network;
        this.random = random;
        this.owner = owner;
    }

    /** Compiles an initial value, which reads rules from their slots, and is NaN if a draw is impossible. */
    public static Formula initial(Network network, Expr formula, UniformRandomProvider random) {
        return new DrawnFormulas(network, random, null).overSlots(formula);
    }

    /**
     * Compiles formulas that throw a {@link SimulationException} if a draw is impossible.
     *
     * @param owner leads the message, as "Event 'divide'" would, with its place in the file
     */
    public static FormulaSet of(Network network, List<Expr> formulas, UniformRandomProvider random, String owner) {
        return network.compile(formulas, new DrawnFormulas(network, random, owner)::overSlots);
    }

    private Formula overSlots(Expr formula) {
        return network.compileOverSlots(formula, Draw::new);
    }

    private final class Draw implements Formula {
        private final Expr.Call call;
        private final Operator operator;
        private final Formula[] arguments;
        private final double[] numbers;
        private final RepeatedDraw whole;

        /** The places of the arguments that are not plain numbers. */
        private final int[] varying;

        /** The place of the distribution's last own argument. Any after it are the ends of a range. */
        private final int last;

        Draw(Expr.Call call) {
            this.call = call;
            operator = call.operator();
            arguments =
                    call.arguments().stream().map(DrawnFormulas.this::overSlots).toArray(Formula[]::new);
            numbers = new double[arguments.length];
            whole = new RepeatedDraw(operator, random);
            Arrays.setAll(
                    numbers,
                    i -> call.arguments().get(i) instanceof Expr.Constant number ? number.value() : Double.NaN);
            varying = IntStream.range(0, numbers.length)
                    .filter(i -> Double.isNaN(numbers[i]))
                    .toArray();
            last = (arguments.length - 1) % 2;
        }

        @Override
        public double evaluate(double[] values) {
            for (int i : varying) {
                numbers[i] = arguments[i].evaluate(values);
            }
            double value = numbers.length == last + 1
                    ? whole.next(numbers[0], numbers[last])
                    : Draws.drawBetween(
                            operator, numbers[0], numbers[last], numbers[last + 1], numbers[last + 2], random);
            if (Double.isNaN(value) && owner != null) {
                throw new SimulationException(owner + " cannot draw " + fault());
            }
            return value;
        }

        private String fault() {
            Expr found = new Expr.Call(
                    operator, Arrays.stream(numbers).mapToObj(Expr::of).toList());
            return FormulaPrinter.brief(call) + (found.equals(call) ? "" : ", which is " + found + " here") + ". "
                    + (Draws.isPossible(operator, numbers[0], numbers[last])
                            ? "Its range holds no probability, or too little to compute. Widen the range, and put its lower end first."
                            : "Give it " + Draws.requirement(operator) + ".");
        }
    }
}
