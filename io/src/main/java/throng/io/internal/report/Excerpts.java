package throng.io.internal.report;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;

/**
 * Shares the page's bytes among results. Each gets its single numbers at every point first, then curves at as many
 * points as fit. Smaller sweeps choose first, and the others follow their points and variables, so that what is shown
 * can be compared; what one leaves unspent goes to the rest.
 */
final class Excerpts {
    private static final int MOST_POINTS_WITH_CURVES = 200;

    /** A point's curves are cut down until this many points would fit. */
    private static final int FEWEST_POINTS_WITH_CURVES = 4;

    private static final double SCALARS_SHARE = 0.7;

    /** The most that a fit's own tables, or a design's importance, may take. */
    private static final double SUMMARY_SHARE = 0.35;

    private final Set<String> shownVariables = new LinkedHashSet<>();
    private final Set<Map<String, Float>> shownPoints = new HashSet<>();

    private Excerpts() {}

    /** Returns an excerpt of each result, in order, within about so many bytes in all. */
    static JsonArray of(List<? extends ReportSource> sources, int bytes) {
        JsonObject[] made = new JsonObject[sources.size()];
        Map<Integer, ListedPoints> sweeps = new TreeMap<>();
        int left = bytes;
        for (int i = 0; i < made.length; i++) {
            if (BenchRows.isBench(sources.get(i))) {
                made[i] = BenchRows.excerpt(sources.get(i), bytes / made.length);
                left -= PageJson.bytes(made[i]);
            } else {
                sweeps.put(i, new ListedPoints(sources.get(i), bytes / made.length));
            }
        }
        List<Map.Entry<Integer, ListedPoints>> order = sweeps.entrySet().stream()
                .sorted(Comparator.comparingInt(sweep -> sweep.getValue().size()))
                .toList();
        Excerpts excerpts = new Excerpts();
        for (int turn = 0; turn < order.size(); turn++) {
            int i = order.get(turn).getKey();
            made[i] = excerpts.excerpt(sources.get(i), order.get(turn).getValue(), left / (order.size() - turn));
            left -= PageJson.bytes(made[i]);
        }
        JsonArray all = new JsonArray();
        List.of(made).forEach(all::add);
        return all;
    }

    private JsonObject excerpt(ReportSource source, ListedPoints sweep, int bytes) {
        Set<String> leftOut = new LinkedHashSet<>();
        JsonObject json = source.facts();
        Abridgement.apply(json, bytes / 10, leftOut);
        json.add("sweep", sweep.toJson());
        if (sweep.size() < sweep.total()) {
            leftOut.add(count(sweep.size()) + " of the " + count(sweep.total()) + " points are drawn, "
                    + (source.varied().isEmpty() ? "evenly spaced." : "from the start of each design."));
        }
        OptionalInt likeliest = FitExcerpt.likeliest(source, sweep);
        likeliest.ifPresent(point -> json.addProperty("likeliest", sweep.position(point)));
        List<Integer> points = sweep.byPriority(likeliest, shownPoints);
        BitSet probe = probe(source, sweep);
        Variables variables = Variables.rank(source, probe, shownVariables);
        PageLimits widest = PageLimits.LADDER.get(0);
        addNames(json, source, variables, widest);
        int forSummary = (int) ((bytes - PageJson.bytes(json)) * SUMMARY_SHARE);
        json.add("fit", FitExcerpt.of(source, forSummary, leftOut));
        json.add("importance", DesignImportance.of(source, sweep, variables, forSummary, leftOut));
        int forScalars = (int) ((bytes - PageJson.bytes(json)) * SCALARS_SHARE);
        json.add("scalars", new PointValues(source, sweep, variables, widest).toJson(forScalars, leftOut));

        int forCurves = bytes - PageJson.bytes(json);
        int share = forCurves / Math.max(1, Math.min(FEWEST_POINTS_WITH_CURVES, points.size()));
        PageLimits.Fitted<CurveReader> fit = PageLimits.fit(
                share, limits -> Curves.read(source, probe, variables, limits), one -> one.at(probe.nextSetBit(0)));
        int quota = Math.min(Math.min(MOST_POINTS_WITH_CURVES, points.size()), Math.max(1, forCurves / fit.bytes()));
        List<Integer> chosen = points.subList(0, quota);
        BitSet wanted = new BitSet();
        chosen.forEach(wanted::set);
        CurveReader curves = wanted.equals(probe) ? fit.part() : Curves.read(source, wanted, variables, fit.limits());
        json.add("curves", keep(curves, chosen, sweep, forCurves, leftOut));
        shownVariables.addAll(variables.withCurves(fit.limits()));
        leftOut.addAll(variablesLeftOut(variables, fit.limits()));
        leftOut.addAll(curves.leftOut());
        source.tableNames().stream()
                .filter(table -> !draws(table) || source.customTables().contains(table))
                .forEach(table -> leftOut.add("Table '" + table + "' is not drawn."));
        json.add("leftOut", PageJson.texts(leftOut));
        return json;
    }

    private static boolean draws(String table) {
        return table.equals("points")
                || table.equals(Influences.IMPORTANCE.table())
                || FitExcerpt.TABLES.contains(table)
                || Curves.draws(table)
                || PointValues.draws(table);
    }

    private static void addNames(JsonObject json, ReportSource source, Variables variables, PageLimits limits) {
        Set<String> listed = variables.withCurves(limits);
        json.add("variables", PageJson.texts(variables.inModelOrder(listed)));
        Set<String> groups = new HashSet<>();
        List<String> firstOfEach = listed.stream()
                .filter(name -> groups.add(FamilyNames.group(name)))
                .toList();
        json.add("firstOfEach", PageJson.texts(firstOfEach));
        Set<String> leading = Set.copyOf(firstOfEach.subList(0, Math.min(3, firstOfEach.size())));
        json.add("leading", PageJson.texts(variables.inModelOrder(leading)));
        IncidenceVariables incidences = new IncidenceVariables(source.observed());
        json.add(
                "incidences",
                PageJson.texts(listed.stream().filter(incidences::contains).toList()));
    }

    /** Returns the point by which sizes are judged: the first that has rows, since a failed point has none. */
    private static BitSet probe(ReportSource source, ListedPoints sweep) {
        BitSet probe = new BitSet();
        if (source.tableNames().contains("moments")) {
            source.readWhile("moments", batch -> {
                if (batch.rows() > 0) {
                    probe.set((int) batch.number(0, 0));
                }
                return probe.isEmpty();
            });
        }
        if (probe.isEmpty() && sweep.size() > 0) {
            probe.set(sweep.numbers().nextSetBit(0));
        }
        return probe;
    }

    private JsonObject keep(
            CurveReader curves, List<Integer> points, ListedPoints sweep, int bytes, Set<String> leftOut) {
        JsonObject byPosition = new JsonObject();
        int left = bytes;
        for (int point : points) {
            int size = PageJson.bytes(curves.at(point));
            if (size <= left) {
                left -= size;
                byPosition.add(Integer.toString(sweep.position(point)), curves.at(point));
                shownPoints.add(sweep.values(point));
            }
        }
        if (byPosition.size() < sweep.size()) {
            leftOut.add("Curves are kept at " + count(byPosition.size()) + " of the " + count(sweep.total())
                    + " points. To see another, run it alone with --set in place of the sweep.");
        }
        return byPosition;
    }

    private static List<String> variablesLeftOut(Variables variables, PageLimits limits) {
        List<String> sentences = new ArrayList<>();
        if (variables.groupCount() > limits.variables()) {
            String what = variables.groupCount() < variables.size() ? " variables and families" : " variables";
            sentences.add("Of the " + count(variables.groupCount()) + what + ", the " + limits.variables()
                    + " that move most are drawn. Choose others with --record.");
        }
        Set<String> withCurves = variables.withCurves(limits);
        List<String> members = variables.familiesOf(withCurves).values().stream()
                .flatMap(List::stream)
                .toList();
        int whole = (int) members.stream().filter(withCurves::contains).count();
        if (whole < members.size()) {
            sentences.add(
                    "Of the " + count(members.size()) + " members of families, the " + whole
                            + " that move most keep their quantiles, standard errors and spectra. Choose others with --record.");
        }
        if (variables.size() > limits.leading()) {
            sentences.add("Paths, distributions and pairs are drawn for the " + limits.leading()
                    + " variables that move most.");
        }
        return sentences;
    }

    static String count(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }
}
