package throng.io.internal.report;

import java.util.BitSet;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import throng.internal.tables.Tables;

/** A result's variables, ranked by their claim to a place on the page. */
final class Variables {
    private final List<String> inModelOrder;
    private final List<String> ranked;

    private Variables(List<String> inModelOrder, List<String> ranked) {
        this.inModelOrder = inModelOrder;
        this.ranked = ranked;
    }

    /**
     * Ranks first the variables that other folders show, so that they can be compared, and then those that move most at
     * one point: by the range of the mean plus the largest standard deviation.
     */
    static Variables rank(ReportSource source, BitSet point, Set<String> shownElsewhere) {
        Map<String, DoubleSummaryStatistics> means = new HashMap<>();
        Map<String, Double> movement = new HashMap<>();
        source.forEachRow(Tables.MOMENTS.name(), point, (at, batch, row) -> {
            String name = batch.text(row, "variable");
            means.computeIfAbsent(name, key -> new DoubleSummaryStatistics()).accept(orZero(batch.number(row, "mean")));
            movement.merge(name, orZero(Math.sqrt(batch.number(row, "variance"))), Math::max);
        });
        means.forEach((name, mean) -> movement.merge(name, mean.getMax() - mean.getMin(), Double::sum));
        Set<String> ranked = new LinkedHashSet<>(shownElsewhere);
        ranked.retainAll(Set.copyOf(source.variables()));
        source.variables().stream()
                .sorted(Comparator.comparingDouble(name -> -movement.getOrDefault(name, 0.0)))
                .forEach(ranked::add);
        return new Variables(source.variables(), List.copyOf(ranked));
    }

    private static double orZero(double value) {
        return Double.isFinite(value) ? value : 0;
    }

    int size() {
        return ranked.size();
    }

    /** Returns the first so many, by rank. */
    Set<String> top(int count) {
        return new LinkedHashSet<>(ranked.subList(0, Math.min(count, size())));
    }

    /** Returns the first so many, in model order. */
    List<String> topInModelOrder(int count) {
        return inModelOrder.stream().filter(top(count)::contains).toList();
    }
}
