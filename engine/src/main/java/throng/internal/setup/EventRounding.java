package throng.internal.setup;

import java.util.ArrayList;
import java.util.List;
import throng.internal.network.Network;
import throng.model.Event;
import throng.model.Expr;

/** Warns of events whose new counts may not be whole, since a run rounds them without a word. */
final class EventRounding {
    private EventRounding() {}

    static List<String> notices(Network network) {
        List<String> notices = new ArrayList<>();
        for (Event event : network.model().events()) {
            for (Event.Assignment assignment : event.assignments()) {
                if (network.isCount(network.slot(assignment.target())) && !isWhole(network, assignment.value())) {
                    notices.add(event.origin()
                            .locate("Event '" + event.name() + "' sets '" + assignment.target() + "' to "
                                    + assignment.value() + ", which is rounded to the nearest count. Write round(…)"
                                    + " to say that this is meant."));
                }
            }
        }
        return notices;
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
            default -> call.operator().isCondition();
        };
    }
}
