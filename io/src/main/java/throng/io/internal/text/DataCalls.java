package throng.io.internal.text;

import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import throng.internal.notes.Series;
import throng.internal.syntax.Expander;
import throng.internal.syntax.ExpansionLimits;
import throng.internal.syntax.Index;
import throng.internal.syntax.SparseFamily;
import throng.internal.syntax.WrittenFormula;
import throng.io.internal.data.DataFiles;
import throng.io.internal.data.DataTable;
import throng.io.internal.data.LabelsReader;
import throng.io.internal.data.SeriesReader;
import throng.io.internal.reading.Findings;
import throng.io.internal.reading.ReadOptions;
import throng.io.internal.text.Families.Definition;
import throng.model.Expr;
import throng.model.Origin;

/** Gives {@code labels}, {@code table} and {@code series} their values, from the files that they name. */
final class DataCalls {
    private record TableKey(String file, @Nullable String heading, List<String> axes) {}

    private record TableCall(List<String> axes, Origin origin) {}

    private record SeriesKey(String file, @Nullable String heading, boolean linear) {}

    /** The parameters through which series are read. */
    final Map<String, Definition> definitions = new LinkedHashMap<>();

    private final DataFiles files;
    private final Findings findings;
    private final Optional<LocalDate> dateOfZero;
    private final Expander expander;
    private final Indices indices;
    /** For each call of {@code table}, the indices of the name that it gives a value. */
    private final IdentityHashMap<WrittenFormula, TableCall> tableCalls = new IdentityHashMap<>();

    private final Map<TableKey, DataTable> tables = new HashMap<>();
    /** For the calls that name the same column for every member. */
    private final IdentityHashMap<WrittenFormula, DataTable> tablesByCall = new IdentityHashMap<>();

    private final Map<SeriesKey, Series> seriesByCall = new HashMap<>();
    private final Map<List<String>, Series> series = new LinkedHashMap<>();

    DataCalls(DataFiles files, ReadOptions options, Findings findings, Expander expander, Indices indices) {
        this.files = files;
        this.findings = findings;
        this.expander = expander;
        this.indices = indices;
        dateOfZero = options.origin();
    }

    /** Notes the calls in a statement that gives a value. */
    void find(Statement.Value value, Origin origin) {
        Deque<WrittenFormula> left = new ArrayDeque<>(value.parts());
        while (!left.isEmpty()) {
            WrittenFormula part = left.pop();
            part.parts().forEach(left::push);
            if (isCall(part, "series") && !value.isRule()) {
                throw origin.error("With '=', '" + value.name().name()
                        + "' would keep the series' first value. Write ':=' to follow it.");
            }
            if (isCall(part, "table")) {
                tableCalls.put(part, new TableCall(axesOf(value.name(), part, origin), origin));
            }
        }
    }

    private boolean isCall(WrittenFormula formula, String function) {
        return formula instanceof WrittenFormula.Call call
                && call.function().equals(function)
                && !expander.defines(function);
    }

    /** An index that names the column is no axis. */
    private List<String> axesOf(WrittenFormula.Name target, WrittenFormula call, Origin origin) {
        List<String> names = target.subscripts().stream()
                .filter(subscript -> !call.parts().contains(subscript))
                .map(indices::nameOf)
                .flatMap(Optional::stream)
                .toList();
        if (names.isEmpty() || Set.copyOf(names).size() < names.size()) {
            throw origin.error(
                    "table() gives a value for each label, so the name needs different indices as subscripts, as in N[a] = table(\"people.csv\", \"size\").");
        }
        return names;
    }

    boolean hasTables() {
        return !tableCalls.isEmpty();
    }

    List<Series> series() {
        return List.copyOf(series.values());
    }

    List<String> labels(WrittenFormula.Call call, Origin origin) {
        String file = file(call, 2, "labels(\"people.csv\") or labels(\"people.csv\", \"age\")", origin);
        return LabelsReader.read(content(file, origin), file, heading(call, Map.of(), origin));
    }

    /** Returns the value of a call, or nothing if it reads no file. */
    Optional<Expr> value(WrittenFormula.Call call, Map<String, Expr> bound, Origin origin) {
        return switch (call.function()) {
            case "table" -> Optional.of(cell(call, bound, origin));
            case "series" -> Optional.of(series(call, bound, origin).formula());
            default -> Optional.empty();
        };
    }

    private Expr cell(WrittenFormula.Call call, Map<String, Expr> bound, Origin origin) {
        TableCall found = tableCalls.get(call);
        if (found == null) {
            throw origin.error(
                    "table() can stand only in the value of a family. Give it a name, as in N[a] = table(\"people.csv\", \"size\"), and use that here.");
        }
        List<String> names = found.axes();
        int[] positions = new int[names.size()];
        Arrays.setAll(positions, axis -> indices.positionOf(names.get(axis), bound, origin));
        DataTable table = tablesByCall.get(call);
        return Expr.of((table == null ? table(call, names, bound, origin) : table).value(positions));
    }

    /** Returns the rows that a call of {@code table} has, if it is one and leaves out many. */
    Optional<SparseFamily.Use> sparse(WrittenFormula formula) {
        TableCall found = tableCalls.get(formula);
        if (found == null
                || !(formula instanceof WrittenFormula.Call call)
                || call.arguments().stream()
                        .anyMatch(argument -> argument.quotation().isEmpty())) {
            return Optional.empty();
        }
        return table(call, found.axes(), Map.of(), found.origin())
                .sparse()
                .flatMap(family -> family.use(found.axes().stream()
                        .<WrittenFormula>map(WrittenFormula.Name::new)
                        .toList()));
    }

    private DataTable table(WrittenFormula.Call call, List<String> names, Map<String, Expr> bound, Origin origin) {
        String file = file(call, 2, "table(\"contacts.csv\") or table(\"people.csv\", \"size\")", origin);
        TableKey key = new TableKey(file, heading(call, bound, origin), names);
        DataTable table = tables.get(key);
        if (table == null) {
            Map<String, Index> over = new LinkedHashMap<>();
            names.forEach(name -> over.put(name, indices.get(name).orElseThrow()));
            if (!SparseFamily.canNumber(List.copyOf(over.values()))) {
                throw origin.error("An index of a table may have at most " + ExpansionLimits.MOST_MEMBERS
                        + " values, and all together 4e18 combinations. Shorten the ranges.");
            }
            table = DataTable.read(content(file, origin), file, key.heading(), over);
            tables.put(key, table);
        }
        if (call.arguments().stream().allMatch(argument -> argument.quotation().isPresent())) {
            tablesByCall.put(call, table);
        }
        return table;
    }

    private Series series(WrittenFormula.Call call, Map<String, Expr> bound, Origin origin) {
        String file =
                file(call, 3, "series(\"contact.csv\", \"beta\") or series(\"rain.csv\", \"mm\", \"linear\")", origin);
        String shape = call.arguments().size() < 3
                ? "step"
                : call.arguments().get(2).quotation().orElse("");
        if (!shape.equals("step") && !shape.equals("linear")) {
            throw origin.error(
                    "Between its rows a series is \"step\", the default, or \"linear\". Give one of those, in quotes.");
        }
        return seriesByCall.computeIfAbsent(
                new SeriesKey(file, heading(call, bound, origin), shape.equals("linear")), key -> {
                    Series read =
                            SeriesReader.read(content(file, origin), file, key.heading(), key.linear(), dateOfZero);
                    List<String> parameters = read.parameters();
                    for (int i = 0; i < parameters.size(); i++) {
                        definitions.putIfAbsent(
                                parameters.get(i), new Definition(Expr.of(read.value(i, 0)), false, origin));
                    }
                    return series.computeIfAbsent(parameters, unused -> read);
                });
    }

    private static String file(WrittenFormula.Call call, int mostArguments, String examples, Origin origin) {
        return call.arguments().stream()
                .findFirst()
                .filter(first -> call.arguments().size() <= mostArguments)
                .flatMap(WrittenFormula::quotation)
                .orElseThrow(() -> origin.error(
                        call.function() + "() takes a file's name in double quotes, as in " + examples + "."));
    }

    /** A column is named in quotes, or by an index whose labels are headings. */
    private @Nullable String heading(WrittenFormula.Call call, Map<String, Expr> bound, Origin origin) {
        if (call.arguments().size() < 2) {
            return null;
        }
        WrittenFormula column = call.arguments().get(1);
        if (column instanceof WrittenFormula.Name name && bound.containsKey(name.name())) {
            return expander.subscript(column, bound, origin);
        }
        return column.quotation()
                .orElseThrow(() -> origin.error("Put the name of the column in double quotes, as in " + call.function()
                        + "(\"file.csv\", \"column\")."));
    }

    private byte[] content(String file, Origin origin) {
        return findings.dataFiles.computeIfAbsent(file, name -> files.content(name, origin));
    }
}
