package throng.internal.formula;

import java.util.function.Function;
import java.util.function.ToIntFunction;
import throng.model.Expr;
import throng.model.Operator;

/** Turns expressions into trees of small objects that evaluate without allocating. */
public final class Interpreter {
    private final Function<Expr, Formula> leaves;

    /** Takes the meaning of each name, of the clock, and of each random draw. */
    public Interpreter(Function<Expr, Formula> leaves) {
        this.leaves = leaves;
    }

    /** Returns an interpreter that reads names and the clock from slots. */
    public static Interpreter overSlots(ToIntFunction<String> slots, int timeSlot, Function<Expr.Call, Formula> draws) {
        return new Interpreter(leaf -> leaf instanceof Expr.Call draw
                ? draws.apply(draw)
                : new Slot(leaf instanceof Expr.Symbol symbol ? slots.applyAsInt(symbol.name()) : timeSlot));
    }

    public Formula compile(Expr expr) {
        if (expr instanceof Expr.Constant constant) {
            return new Literal(constant.value());
        }
        if (!(expr instanceof Expr.Call call) || call.operator().isRandom()) {
            return leaves.apply(expr);
        }
        Formula[] arguments = new Formula[call.arguments().size()];
        for (int i = 0; i < arguments.length; i++) {
            arguments[i] = compile(call.arguments().get(i));
        }
        if (call.operator() == Operator.PIECEWISE) {
            return new Piecewise(arguments);
        }
        if (call.operator() == Operator.AND || call.operator() == Operator.OR) {
            return new Junction(arguments, call.operator() == Operator.OR);
        }
        return arguments.length == 1 ? new Unary(call.operator(), arguments[0]) : new Fold(call.operator(), arguments);
    }

    private record Literal(double value) implements Formula {
        @Override
        public double evaluate(double[] values) {
            return value;
        }
    }

    private record Slot(int slot) implements Formula {
        @Override
        public double evaluate(double[] values) {
            return values[slot];
        }
    }

    private record Unary(Operator operator, Formula argument) implements Formula {
        @Override
        public double evaluate(double[] values) {
            return Arithmetic.apply(operator, argument.evaluate(values));
        }
    }

    private static final class Fold implements Formula {
        private final Operator operator;
        private final Formula[] arguments;

        Fold(Operator operator, Formula[] arguments) {
            this.operator = operator;
            this.arguments = arguments;
        }

        @Override
        public double evaluate(double[] values) {
            double result = valueOf(arguments[0], values);
            for (int i = 1; i < arguments.length; i++) {
                double next = valueOf(arguments[i], values);
                if (operator == Operator.MULTIPLY) {
                    result *= next;
                } else if (operator == Operator.ADD) {
                    result += next;
                } else {
                    result = Arithmetic.apply(operator, result, next);
                }
            }
            return result;
        }

        /** Most arguments are leaves, which a type test reaches faster than a call through the interface. */
        private static double valueOf(Formula argument, double[] values) {
            if (argument instanceof Slot leaf) {
                return values[leaf.slot()];
            }
            return argument instanceof Literal leaf ? leaf.value() : argument.evaluate(values);
        }
    }

    /** Stops at the first argument that decides, which lets {@code k > 1 && c[k - 1] > 0} guard a missing element. */
    private static final class Junction implements Formula {
        private final Formula[] arguments;
        private final boolean deciding;

        Junction(Formula[] arguments, boolean deciding) {
            this.arguments = arguments;
            this.deciding = deciding;
        }

        @Override
        public double evaluate(double[] values) {
            for (Formula argument : arguments) {
                if (argument.holds(values) == deciding) {
                    return deciding ? 1 : 0;
                }
            }
            return deciding ? 0 : 1;
        }
    }

    private static final class Piecewise implements Formula {
        private final Formula[] arguments;

        Piecewise(Formula[] arguments) {
            this.arguments = arguments;
        }

        @Override
        public double evaluate(double[] values) {
            for (int i = 0; i < arguments.length; i += 2) {
                if (i + 1 == arguments.length || arguments[i + 1].holds(values)) {
                    return arguments[i].evaluate(values);
                }
            }
            return Double.NaN;
        }
    }
}
