package throng.io.internal.net;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import throng.internal.syntax.BuiltIns;
import throng.internal.syntax.Expander;
import throng.internal.syntax.ExpansionLimits;
import throng.internal.syntax.FormulaParser;
import throng.internal.syntax.Names;
import throng.internal.syntax.Token;
import throng.internal.syntax.Vocabulary;
import throng.io.internal.reading.Constants;
import throng.io.internal.reading.ReadOptions;
import throng.model.Expr;
import throng.model.Operator;
import throng.model.Origin;

/**
 * The names of a network, and its formulas. Parameters, functions, groups and species each have a namespace in the
 * file but share one in a model. Groups keep their names, since results report them, and anything else gives way.
 */
final class NetNames implements Vocabulary {
    private final Set<String> groups = new HashSet<>();
    private final Map<String, String> parameters = new HashMap<>();
    private final Map<String, String> functions = new HashMap<>();
    private final Set<String> written = new LinkedHashSet<>();
    private final Set<String> taken = new HashSet<>();
    private final List<String> renamed = new ArrayList<>();
    private final Map<String, Expr> constantFormulas = new HashMap<>();
    private final Expander expander;
    private final double scale;
    private final Constants constants;
    private boolean inFunction;

    /** The formulas of the parameters read so far. */
    final Map<String, Expr> values = new HashMap<>();

    /** The parameters whose values were needed while reading. */
    final Map<String, Origin> structural = new HashMap<>();

    NetNames(Blocks blocks, ReadOptions options, ExpansionLimits limits) {
        scale = options.scale();
        constants = new Constants(this::earlierParameter, options.values(), structural);
        expander = new Expander(this, limits);
        for (String block : List.of("groups", "parameters", "functions")) {
            blocks.forEach(block, line -> written.add(nameOn(line)));
        }
        blocks.forEach("groups", line -> groups.add(nameOn(line)));
        taken.addAll(groups);
        blocks.forEach("parameters", line -> declare(line, parameters));
        blocks.forEach("functions", line -> declare(line, functions));
    }

    private Expr earlierParameter(String name, Origin origin) {
        Expr value = values.get(name);
        if (value == null) {
            throw origin.error(
                    "mratio takes only numbers and parameters that are defined above it, not '" + name + "'.");
        }
        return value;
    }

    /** Returns a count in the file's own units. */
    Expr inUnits(Expr count) {
        return scale == 1 ? count : Expr.call(Operator.DIVIDE, count, Expr.of(scale));
    }

    /** Returns an amount or a rate in the file's own units as one of individuals. */
    Expr inCounts(Expr amount) {
        return scale == 1 ? amount : Expr.call(Operator.MULTIPLY, Expr.of(scale), amount);
    }

    private static String nameOn(Blocks.Line line) {
        NetReader.number(line.field(0, "the index"), line.origin());
        String name = line.field(1, "the name");
        String bare = name.endsWith("()") ? name.substring(0, name.length() - 2) : name;
        if (bare.indexOf('(') >= 0) {
            throw line.origin()
                    .error(Token.quote(name) + " takes arguments, which is not supported. Generate the network again,"
                            + " so that local functions are expanded.");
        }
        return bare;
    }

    private void declare(Blocks.Line line, Map<String, String> kind) {
        String name = nameOn(line);
        if (kind.put(name, claim(name, "_")) != null) {
            throw line.origin().error("'" + name + "' is defined twice. Remove or rename one of them.");
        }
    }

    /** Returns the name if it is free, and otherwise one that is, made by adding an ending. */
    String claim(String name, String ending) {
        String free = name;
        if (taken.contains(free)) {
            do {
                free += ending;
            } while (taken.contains(free) || written.contains(free));
            renamed.add(name + " to " + free);
        }
        taken.add(free);
        return free;
    }

    List<String> renamed() {
        return renamed;
    }

    String group(Blocks.Line line) {
        return nameOn(line);
    }

    String parameter(Blocks.Line line) {
        return parameters.getOrDefault(nameOn(line), "");
    }

    String function(Blocks.Line line) {
        return functions.getOrDefault(nameOn(line), "");
    }

    /** Reads a value or a rate. A large network repeats a few of them, which are read once and shared. */
    Expr formula(String text, Origin origin) {
        return constantFormulas.computeIfAbsent(text, key -> expand(text, origin));
    }

    Expr functionBody(String text, Origin origin) {
        inFunction = true;
        Expr body = expand(text, origin);
        inFunction = false;
        return body;
    }

    private Expr expand(String text, Origin origin) {
        return expander.expand(FormulaParser.syntax(text, origin), Map.of(), origin);
    }

    @Override
    public Expr symbol(String name, Origin origin) {
        if (inFunction && groups.contains(name) && parameters.containsKey(name)) {
            throw origin.error("'" + name + "' is both a group and a parameter, so this function is ambiguous. Rename"
                    + " one of them.");
        }
        String own = parameters.getOrDefault(name, inFunction && groups.contains(name) ? name : functions.get(name));
        if (own != null || groups.contains(name)) {
            return own == null || groups.contains(own) ? inUnits(Expr.symbol(name)) : Expr.symbol(own);
        }
        return switch (name) {
            case "_pi" -> Expr.of(Math.PI);
            case "_e" -> Expr.of(Math.E);
            case "time" -> Expr.time();
            default -> throw origin.error(Names.undefined(name, written));
        };
    }

    @Override
    public Optional<Expr> function(String name, List<Expr> x, Origin origin) {
        if (x.isEmpty()) {
            String own = functions.get(name);
            return Optional.of(
                    own != null ? Expr.symbol(own) : name.equals("time") ? Expr.time() : symbol(name, origin));
        }
        return Optional.ofNullable(
                switch (name) {
                    case "if" -> {
                        if (x.size() != 3) {
                            throw origin.error("'if' takes 3 arguments, not " + x.size() + ".");
                        }
                        yield Expr.call(Operator.PIECEWISE, x.get(1), x.get(0), x.get(2));
                    }
                    case "mratio" -> x.size() == 3 ? kummerRatio(x, origin) : null;
                    case "sum" -> BuiltIns.sum(x);
                    case "avg" -> Expr.call(Operator.DIVIDE, BuiltIns.sum(x), Expr.of(x.size()));
                    case "rint" ->
                        x.size() == 1
                                ? Expr.call(Operator.FLOOR, Expr.call(Operator.ADD, x.get(0), Expr.of(0.5)))
                                : null;
                    case "log" -> throw origin.error("'log' does not say which base is meant. Write ln or log10.");
                    default -> null;
                });
    }

    private Expr kummerRatio(List<Expr> arguments, Origin origin) {
        double[] x = arguments.stream()
                .mapToDouble(argument -> constants.evaluate(argument, origin))
                .toArray();
        double ratio = KummerRatio.of(x[0], x[1], x[2]);
        if (!Double.isFinite(ratio)) {
            throw origin.error("mratio has no value at " + Arrays.toString(x) + ". Correct its arguments.");
        }
        return Expr.of(ratio);
    }
}
