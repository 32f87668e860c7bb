package throng.io.internal.report;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import throng.internal.tables.Tables;

/** A result's variables, ranked by their claim to a place on the page. A group is a family or a plain variable. */
final class Variables {
    /** The page knows a family by its members, so it needs two. */
    private static final int FEWEST_MEMBERS = 2;

    private final List<String> inModelOrder;
    private final List<String> ranked;
    private final Map<String, List<String>> groups;
    private final int samples;

    private Variables(List<String> inModelOrder, List<String> ranked, int samples) {
        this.inModelOrder = inModelOrder;
        this.ranked = ranked;
        this.groups = grouped(inModelOrder);
        this.samples = samples;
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
        ranked.addAll(inTurns(source.variables(), movement));
        long samples = means.values().stream()
                .mapToLong(DoubleSummaryStatistics::getCount)
                .max()
                .orElse(1);
        return new Variables(source.variables(), List.copyOf(ranked), (int) samples);
    }

    /**
     * Lets groups take turns, so that one family cannot crowd out the rest. Members are ranked by their label's
     * movement in all families, so that S and I are kept for the same places.
     */
    private static List<String> inTurns(List<String> names, Map<String, Double> movement) {
        Map<String, Double> ofLabel = new HashMap<>();
        Map<String, Double> ofGroup = new HashMap<>();
        for (String name : names) {
            ofLabel.merge(FamilyNames.label(name), movement.getOrDefault(name, 0.0), Double::sum);
            ofGroup.merge(FamilyNames.group(name), movement.getOrDefault(name, 0.0), Math::max);
        }
        Map<String, Integer> turns = new HashMap<>();
        for (List<String> members : grouped(names).values()) {
            members.sort(Comparator.comparingDouble(name -> -ofLabel.getOrDefault(FamilyNames.label(name), 0.0)));
            for (int turn = 0; turn < members.size(); turn++) {
                turns.put(members.get(turn), turn);
            }
        }
        return names.stream()
                .sorted(Comparator.<String>comparingInt(name -> turns.getOrDefault(name, 0))
                        .thenComparingDouble(name -> -ofGroup.getOrDefault(FamilyNames.group(name), 0.0)))
                .toList();
    }

    private static Map<String, List<String>> grouped(List<String> names) {
        return names.stream()
                .collect(Collectors.groupingBy(
                        FamilyNames::group, LinkedHashMap::new, Collectors.toCollection(ArrayList::new)));
    }

    private static double orZero(double value) {
        return Double.isFinite(value) ? value : 0;
    }

    int size() {
        return ranked.size();
    }

    int groupCount() {
        return groups.size();
    }

    /** Returns the number of sample times. */
    int samples() {
        return samples;
    }

    /** Returns the first so many, by rank. */
    Set<String> top(int count) {
        return new LinkedHashSet<>(ranked.subList(0, Math.min(count, size())));
    }

    /** Returns the first so many, in model order. */
    List<String> topInModelOrder(int count) {
        return inModelOrder(top(count));
    }

    List<String> inModelOrder(Set<String> some) {
        return inModelOrder.stream().filter(some::contains).toList();
    }

    /** Returns those that keep their own curves, by rank: the first groups, with as many members as fit. */
    Set<String> withCurves(PageLimits limits) {
        int room = limits.membersWith(samples);
        Map<String, Integer> taken = new HashMap<>();
        Set<String> kept = new LinkedHashSet<>();
        for (String name : ranked) {
            String group = FamilyNames.group(name);
            if (taken.size() < limits.variables() || taken.containsKey(group)) {
                if (taken.merge(group, 1, Integer::sum) <= FEWEST_MEMBERS || room-- > 0) {
                    kept.add(name);
                }
            }
        }
        return kept;
    }

    /** Returns the families that have a member among some variables, each with all its members in model order. */
    Map<String, List<String>> familiesOf(Set<String> some) {
        Map<String, List<String>> families = new LinkedHashMap<>(groups);
        families.keySet().retainAll(some.stream().map(FamilyNames::group).collect(Collectors.toSet()));
        families.values().removeIf(members -> members.size() < FEWEST_MEMBERS);
        return families;
    }
}
