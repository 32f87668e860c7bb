package throng.io.internal.report;

import com.google.gson.JsonObject;
import java.util.BitSet;
import java.util.List;
import java.util.Set;

/** The curves of table {@code importance}. They describe a whole design, and are stored under its first point. */
final class DesignImportance {
    private static final int MOST_DESIGNS = 50;

    /** One design's curves are cut down until this many designs would fit. */
    private static final int FEWEST_DESIGNS = 4;

    private DesignImportance() {}

    /** Returns the curves of as many designs as fit, by the position of each one's first point. */
    static JsonObject of(ReportSource source, ListedPoints sweep, Variables variables, int bytes, Set<String> leftOut) {
        JsonObject byPosition = new JsonObject();
        List<Integer> designs = designsWithRows(source, sweep);
        if (designs.isEmpty()) {
            return byPosition;
        }
        int first = designs.get(0);
        PageLimits.Fitted<CurveReader> one = PageLimits.fit(
                bytes / Math.min(FEWEST_DESIGNS, designs.size()),
                limits -> read(source, List.of(first), variables, limits),
                curves -> curves.at(first));
        List<Integer> chosen =
                ListedPoints.evenlySpaced(designs, Math.max(1, Math.min(MOST_DESIGNS, bytes / one.bytes())));
        CurveReader curves = chosen.size() == 1 ? one.part() : read(source, chosen, variables, one.limits());
        int left = bytes;
        for (int point : chosen) {
            left -= PageJson.bytes(curves.at(point));
            if (left >= 0) {
                byPosition.add(Integer.toString(sweep.position(point)), curves.at(point));
            }
        }
        leftOut.addAll(curves.leftOut());
        if (byPosition.size() < designs.size()) {
            leftOut.add("Importance is kept for " + byPosition.size() + " of the " + Excerpts.count(designs.size())
                    + " designs whose points are drawn.");
        }
        return byPosition;
    }

    private static List<Integer> designsWithRows(ReportSource source, ListedPoints sweep) {
        BitSet designs = new BitSet();
        source.forEachRow(Influences.IMPORTANCE.table(), sweep.numbers(), (point, batch, row) -> designs.set(point));
        return designs.stream().boxed().toList();
    }

    private static CurveReader read(
            ReportSource source, List<Integer> designs, Variables variables, PageLimits limits) {
        BitSet points = new BitSet();
        designs.forEach(points::set);
        CurveReader curves = new CurveReader(source, points, limits);
        new Influences(source, points, variables, limits).readImportance(curves);
        return curves;
    }
}
