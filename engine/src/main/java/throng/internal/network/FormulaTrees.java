package throng.internal.network;

import java.util.function.Function;
import java.util.function.ToIntFunction;
import throng.model.Expr;
import throng.model.Operator;

/** Turns expressions into trees of small objects that evaluate without allocating. */
final class FormulaTrees {
    private final ToIntFunction<String> slots;
    private final int timeSlot;
    private final Function<Expr.Call, Formula> draws;

    FormulaTrees(ToIntFunction<String> slots, int timeSlot, Function<Expr.Call, Formula> draws) {
        this.slots = slots;
        this.timeSlot = timeSlot;
        this.draws = draws;
    }

    Formula compile(Expr expr) {
        if (expr instanceof Expr.Constant constant) {
            return new Literal(constant.value());
        }
        if (expr instanceof Expr.Symbol symbol) {
            return new Slot(slots.applyAsInt(symbol.name()));
        }
        if (!(expr instanceof Expr.Call call)) {
            return new Slot(timeSlot);
        }
        if (call.operator().isRandom()) {
            return draws.apply(call);
        }
        Formula[] arguments = new Formula[call.arguments().size()];
        for (int i = 0; i < arguments.length; i++) {
            arguments[i] = compile(call.arguments().get(i));
        }
        if (call.operator() == Operator.PIECEWISE) {
            return new Piecewise(arguments);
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
