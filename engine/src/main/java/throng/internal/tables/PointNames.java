package throng.internal.tables;

import java.util.StringJoiner;
import throng.Points;
import throng.internal.syntax.FormulaPrinter;

/** Names a point of a sweep in messages. */
public final class PointNames {
    private PointNames() {}

    /** Returns {@code "Point 3 (beta = 0.2): "}, or nothing outside a sweep. */
    public static String prefix(Points points, int point) {
        if (points.names().isEmpty()) {
            return "";
        }
        StringJoiner values = new StringJoiner(", ", "Point " + point + " (", "): ");
        for (int name = 0; name < points.names().size(); name++) {
            values.add(points.names().get(name) + " = " + FormulaPrinter.number(points.value(point, name)));
        }
        return values.toString();
    }
}
