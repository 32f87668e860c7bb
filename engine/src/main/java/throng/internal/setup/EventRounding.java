package throng.internal.setup;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import throng.internal.network.Network;
import throng.internal.random.Draws;
import throng.internal.syntax.FormulaPrinter;
import throng.internal.syntax.Names;
import throng.model.Event;
import throng.model.Expr;

/** Warns of events whose new counts may not be whole, since a run rounds them without a word. */
final class EventRounding {
    private EventRounding() {}

    static List<String> notices(Network network) {
        String first = "";
        Set<String> others = new LinkedHashSet<>();
        for (Event event : network.model().events()) {
            for (Event.Assignment assignment : event.assignments()) {
                if (!network.isCount(network.slot(assignment.target())) || isWhole(network, assignment.value())) {
                    continue;
                }
                if (first.isEmpty()) {
                    first = event.origin()
                            .locate(
                                    "Event '" + event.name() + "' sets '" + assignment.target() + "' to "
                                            + FormulaPrinter.brief(assignment.value())
                                            + ", which is rounded to the nearest count. Write round(…) to say that this is meant.");
                } else {
                    others.add(assignment.target() + " in " + event.name());
                }
            }
        }
        return first.isEmpty()
                ? List.of()
                : List.of(first + (others.isEmpty() ? "" : " The same holds for " + Names.some(others) + "."));
    }

    private static boolean isWhole(Network network, Expr expr) {
        if (expr instanceof Expr.Constant constant) {
            return constant.value() == Math.rint(constant.value());
        }
        if (!(expr instanceof Expr.Call call)) {
            return expr instanceof Expr.Symbol symbol && network.isCount(network.slot(symbol.name()));
        }
        return switch (call.operator()) {
            case FLOOR, CEIL, ROUND, FACTORIAL -> true;
            case ADD, SUBTRACT, MULTIPLY, NEGATE, ABS, MIN, MAX, REMAINDER, PIECEWISE ->
                call.arguments().stream().allMatch(argument -> isWhole(network, argument));
            default -> call.operator().isCondition() || Draws.isWhole(call.operator());
        };
    }
}
