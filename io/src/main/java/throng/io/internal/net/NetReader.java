package throng.io.internal.net;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import throng.InputException;
import throng.internal.syntax.BuiltIns;
import throng.internal.syntax.ExpansionLimits;
import throng.internal.syntax.Names;
import throng.internal.syntax.Token;
import throng.io.internal.net.Blocks.Line;
import throng.io.internal.reading.Findings;
import throng.io.internal.reading.ReadOptions;
import throng.model.Expr;
import throng.model.Model;
import throng.model.Operator;
import throng.model.Origin;
import throng.model.Parameter;
import throng.model.Reaction;
import throng.model.Rule;
import throng.model.Species;

/** Reads a BioNetGen network. Species are named by their patterns, reactions {@code R1}, {@code R2}, and so on. */
public final class NetReader {
    private static final int MOST_SPECIES_ON_A_SIDE = 1000;

    /** What reactions and groups need of a species, made once and shared. */
    private record Entry(Expr symbol, Reaction.Term one) {}

    private final Model.Builder model;
    private final NetNames names;
    private final ReadOptions options;
    private final RateLaws laws;
    private final List<Parameter> parameters = new ArrayList<>();
    private final Map<Integer, Entry> species = new LinkedHashMap<>();
    private final Set<String> patterns = new LinkedHashSet<>();

    private NetReader(String name, NetNames names, ReadOptions options) {
        model = Model.builder(name);
        this.names = names;
        this.options = options;
        laws = new RateLaws(names, options);
    }

    /** Returns whether a text is in one of BioNetGen's formats. */
    public static boolean recognises(String text) {
        return Blocks.startsWithBlock(text);
    }

    public static Model read(String text, String file, String name, ReadOptions options, Findings findings) {
        Origin origin = new Origin(file, 0);
        Blocks blocks = new Blocks(text, file);
        for (String needed : List.of("species", "reactions")) {
            if (!blocks.has(needed)) {
                throw origin.error("The network has no '" + needed + "' block. Give the complete .net file that"
                        + " BioNetGen's generate_network() writes.");
            }
        }
        NetNames names = new NetNames(blocks, options, new ExpansionLimits(text.length()));
        findings.halvesToEven = !options.isFirstVersion();
        return new NetReader(name, names, options).read(blocks, file);
    }

    private Model read(Blocks blocks, String file) {
        blocks.forEach("parameters", this::readParameter);
        blocks.forEach("functions", this::addFunction);
        blocks.forEach("species", this::addSpecies);
        options.checkFixed(patterns, file);
        blocks.forEach("reactions", this::addReaction);
        blocks.forEach("groups", this::addGroup);
        parameters.forEach(this::addParameter);
        names.structural.keySet().forEach(model::structuralParameter);
        if (!names.renamed().isEmpty()) {
            model.notice("Names that the file uses for two things were changed: " + Names.some(names.renamed()) + ".");
        }
        return model.build();
    }

    private void readParameter(Line line) {
        Expr value = names.formula(line.rest(2, "the value"), line.origin());
        names.values.put(names.parameter(line), value);
        parameters.add(new Parameter(names.parameter(line), value, line.origin()));
    }

    private void addParameter(Parameter parameter) {
        String name = parameter.name();
        Double set = names.structural.containsKey(name) ? options.values().get(name) : null;
        model.add(set == null ? parameter : new Parameter(name, Expr.of(set), parameter.origin()));
    }

    private void addFunction(Line line) {
        String body = line.rest(2, "the formula");
        Expr formula = names.functionBody(body.startsWith("=") ? body.substring(1) : body, line.origin());
        model.add(new Rule(names.function(line), formula, line.origin()));
    }

    private void addSpecies(Line line) {
        Origin origin = line.origin();
        int index = number(line.field(0, "the index"), origin);
        String written = line.field(1, "the species");
        String pattern = written.replace("$", "");
        Expr initial = names.inCounts(names.formula(line.rest(2, "the initial count"), origin));
        if (!patterns.add(pattern)) {
            throw origin.error("Species " + Token.quote(pattern) + " is listed twice. Remove one.");
        }
        String name = names.claim(pattern, "()");
        if (index == 0 || species.put(index, new Entry(Expr.symbol(name), new Reaction.Term(name, 1))) != null) {
            throw origin.error("Species number " + index + " is taken. Number the species from 1, each once.");
        }
        model.add(new Species(
                name, initial, !written.equals(pattern) || options.fixed().contains(pattern), origin));
    }

    private void addReaction(Line line) {
        Origin origin = line.origin();
        String name = "R" + number(line.field(0, "the index"), origin);
        List<Entry> reactants = side(line.field(1, "the reactants"), origin);
        List<Entry> products = side(line.field(2, "the products"), origin);
        List<Expr> counts = new ArrayList<>(reactants.size());
        reactants.forEach(reactant -> counts.add(reactant.symbol()));
        model.add(new Reaction(name, terms(reactants), terms(products), laws.propensity(line, counts), origin));
    }

    private List<Entry> side(String list, Origin origin) {
        String[] items = list.split(",", -1);
        if (items.length > MOST_SPECIES_ON_A_SIDE) {
            throw origin.error("A side of a reaction may list at most " + MOST_SPECIES_ON_A_SIDE + " species.");
        }
        List<Entry> entries = new ArrayList<>(items.length);
        for (String item : items) {
            if (!item.equals("0")) {
                entries.add(entry(item, origin));
            }
        }
        return entries;
    }

    /** Joins neighbours of one species into one term. */
    private static List<Reaction.Term> terms(List<Entry> side) {
        List<Reaction.Term> terms = new ArrayList<>(side.size());
        for (Entry entry : side) {
            String name = entry.one().species();
            int last = terms.size() - 1;
            if (last >= 0 && terms.get(last).species().equals(name)) {
                terms.set(last, new Reaction.Term(name, terms.get(last).count() + 1));
            } else {
                terms.add(entry.one());
            }
        }
        return terms;
    }

    private void addGroup(Line line) {
        Origin origin = line.origin();
        List<Expr> terms = new ArrayList<>();
        if (line.fields().size() > 2) {
            for (String item : line.rest(2, "the species").split(",", -1)) {
                int star = item.indexOf('*');
                Expr count = entry(item.substring(star + 1).strip(), origin).symbol();
                terms.add(
                        star < 0
                                ? count
                                : Expr.call(Operator.MULTIPLY, names.formula(item.substring(0, star), origin), count));
            }
        }
        model.add(new Rule(names.group(line), BuiltIns.sum(terms), origin)).recordByDefault(names.group(line));
    }

    private Entry entry(String index, Origin origin) {
        Entry entry = species.get(number(index, origin));
        if (entry == null) {
            throw origin.error("There is no species number " + index + ". Correct it, or generate the network again.");
        }
        return entry;
    }

    static int number(String field, Origin origin) {
        try {
            return Integer.parseUnsignedInt(field);
        } catch (NumberFormatException e) {
            String message = "Expected an index but found " + Token.quote(field) + ". Give the .net file as"
                    + " BioNetGen's generate_network() writes it.";
            throw new InputException(origin.locate(message), e);
        }
    }
}
