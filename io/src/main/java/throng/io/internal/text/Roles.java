package throng.io.internal.text;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import throng.internal.syntax.Names;
import throng.io.internal.reading.Draft;
import throng.io.internal.reading.ReadOptions;
import throng.io.internal.text.Families.Definition;
import throng.io.internal.text.Statement.Trait;
import throng.model.Expr;
import throng.model.Operator;
import throng.model.Origin;
import throng.model.Parameter;
import throng.model.Rule;

/** Gathers what a text says about each name, and decides which are species, compartments and parameters. */
final class Roles {
    /** In Antimony, a species that is given no compartment is in this one. */
    private static final String DEFAULT_COMPARTMENT = "default_compartment";

    private static final Expr ONE = Expr.of(1);

    private static final class Role {
        final Origin origin;
        final Set<Trait> traits = EnumSet.noneOf(Trait.class);
        boolean fixed;

        @Nullable
        String compartment;

        /** Those of a species' reactions: the first and the last. */
        @Nullable
        String firstPlace;

        @Nullable
        String lastPlace;

        Role(Origin origin) {
            this.origin = origin;
        }
    }

    private final Draft draft;
    private final Map<String, Definition> definitions;
    private final boolean firstVersion;
    private final Map<String, Role> roles = new LinkedHashMap<>();
    private final Set<String> inSeveral = new LinkedHashSet<>();

    /** Species whose initial value older versions of Antimony would take for a concentration. */
    private final Set<String> readAsAmounts = new LinkedHashSet<>();

    Roles(Draft draft, Map<String, Definition> definitions, ReadOptions options) {
        this.draft = draft;
        this.definitions = definitions;
        firstVersion = options.isFirstVersion();
    }

    void declare(String name, List<Trait> traits, @Nullable String compartment, Origin origin) {
        Role role = role(name, traits, origin);
        if (compartment != null) {
            if (role.compartment != null && !role.compartment.equals(compartment)) {
                inSeveral.add(name + " in " + compartment);
            }
            role.compartment = compartment;
            role(compartment, List.of(Trait.COMPARTMENT), origin);
        }
    }

    /** Notes a reactant or product, and the compartment that its reaction names. */
    void react(String name, boolean boundary, @Nullable String compartment, Origin origin) {
        Role role = role(name, boundary ? List.of(Trait.SPECIES, Trait.BOUNDARY) : List.of(Trait.SPECIES), origin);
        if (compartment != null) {
            role.firstPlace = role.firstPlace == null ? compartment : role.firstPlace;
            role(compartment, List.of(Trait.COMPARTMENT), origin);
        }
    }

    boolean hasCompartments() {
        return roles.values().stream().anyMatch(role -> role.traits.contains(Trait.COMPARTMENT));
    }

    /** Called for each reaction in order, once all is declared. A species without a compartment gets its last one's. */
    void place(Draft.Flux reaction, @Nullable String written) {
        Role declared = roles.get(reaction.name());
        String compartment = declared == null || declared.compartment == null ? written : declared.compartment;
        if (compartment != null) {
            Stream.concat(reaction.reactants().stream(), reaction.products().stream())
                    .forEach(term -> role(term.species(), List.of(), reaction.origin()).lastPlace = compartment);
        }
    }

    private Role role(String name, List<Trait> traits, Origin origin) {
        Role role = roles.computeIfAbsent(name, key -> new Role(origin));
        for (int i = 0; i < traits.size(); i++) {
            role.traits.add(traits.get(i));
        }
        if (!traits.isEmpty()) {
            role.fixed = !traits.contains(Trait.VARIABLE) && (role.fixed || fixes(traits));
        }
        if (role.traits.contains(Trait.SPECIES) && role.traits.contains(Trait.COMPARTMENT)) {
            throw origin.error("'" + name + "' is both a species and a compartment. Rename one of them.");
        }
        return role;
    }

    private static boolean fixes(Collection<Trait> traits) {
        return traits.contains(Trait.BOUNDARY) || traits.contains(Trait.CONSTANT);
    }

    /**
     * Adds the names to the draft.
     *
     * @param mentioned the names that formulas use or events set
     * @param mayLackValue those that are left out if they have no value
     */
    void fill(Map<String, Origin> mentioned, List<String> mayLackValue) {
        Definition defaultSize = definitions.get(DEFAULT_COMPARTMENT);
        Origin defaultOrigin = defaultSize == null ? mentioned.get(DEFAULT_COMPARTMENT) : defaultSize.origin();
        if (defaultOrigin != null && !firstVersion) {
            role(DEFAULT_COMPARTMENT, List.of(Trait.COMPARTMENT), defaultOrigin);
        }
        roles.forEach((name, role) -> {
            if (role.traits.contains(Trait.COMPARTMENT)) {
                draft.compartments.add(name);
            }
        });
        roles.forEach((name, role) -> {
            if (role.traits.contains(Trait.SPECIES)) {
                draft.pools.put(name, pool(name, role));
            }
        });
        definitions.forEach(this::addValue);
        addWithoutValue(mentioned.keySet(), mayLackValue);
        notice("A species that is put in several compartments is in the last, as in Antimony: ", inSeveral);
        notice(
                "The initial values of substanceOnly species are read as amounts, where Antimony 2 would read"
                        + " concentrations: ",
                readAsAmounts);
    }

    private void addValue(String name, Definition definition) {
        if (draft.pools.containsKey(name)) {
            return;
        }
        if (definition.isRule()) {
            draft.rules.put(name, new Rule(name, definition.formula(), definition.origin()));
        } else {
            draft.parameters.put(name, new Parameter(name, definition.formula(), definition.origin()));
        }
    }

    private void addWithoutValue(Set<String> mentioned, List<String> mayLackValue) {
        Set<String> left = new LinkedHashSet<>();
        roles.forEach((name, role) -> {
            if (!role.traits.contains(Trait.SPECIES) && !definitions.containsKey(name)) {
                left.add(name);
            }
        });
        if (left.isEmpty()) {
            return;
        }
        Set<String> volumes = new HashSet<>();
        draft.pools.values().forEach(pool -> volumes.add(pool.volume()));
        Set<String> optional = mayLackValue.stream().filter(left::contains).collect(Collectors.toSet());
        List<String> withoutSize = new ArrayList<>();
        roles.forEach((name, role) -> {
            if (!left.contains(name)) {
                return;
            }
            if (draft.compartments.contains(name)) {
                if (volumes.contains(name) || mentioned.contains(name)) {
                    draft.parameters.put(name, new Parameter(name, ONE, role.origin));
                    withoutSize.add(name);
                }
            } else if (!optional.contains(name)) {
                draft.parameters.put(name, new Parameter(name, Expr.of(Double.NaN), role.origin));
                draft.findings.withoutValue.add(name);
            }
        });
        withoutSize.remove(DEFAULT_COMPARTMENT);
        notice("A compartment without a size is given size 1: ", withoutSize);
    }

    private void notice(String lead, Collection<String> names) {
        if (!names.isEmpty()) {
            draft.notices.add(lead + Names.some(names) + ".");
        }
    }

    private @Nullable String compartmentOf(String name, Role role) {
        if (role.compartment != null || firstVersion) {
            return role.compartment == null ? role.firstPlace : role.compartment;
        }
        if (role.firstPlace != null && !role.firstPlace.equals(role.lastPlace)) {
            inSeveral.add(name + " in " + role.lastPlace);
        }
        return role.lastPlace == null && draft.compartments.contains(DEFAULT_COMPARTMENT)
                ? DEFAULT_COMPARTMENT
                : role.lastPlace;
    }

    private Draft.Pool pool(String name, Role role) {
        Definition definition = definitions.get(name);
        if (definition == null) {
            draft.findings.withoutValue.add(name);
            definition = new Definition(Expr.of(0), false, role.origin);
        }
        String compartment = compartmentOf(name, role);
        String volume = role.traits.contains(Trait.SUBSTANCE_ONLY) ? null : compartment;
        Expr amount = definition.formula();
        // Exported files write an initial amount as 'number / compartment', whatever the kind of species.
        if (!definition.isRule()
                && amount instanceof Expr.Call call
                && call.operator() == Operator.DIVIDE
                && call.arguments().get(0) instanceof Expr.Constant number
                && call.arguments().get(1) instanceof Expr.Symbol divisor
                && divisor.name().equals(compartment)) {
            amount = number;
        } else if (volume != null) {
            amount = Expr.call(Operator.MULTIPLY, amount, Expr.symbol(volume));
        } else if (!definition.isRule() && compartment != null && amount instanceof Expr.Constant number) {
            Definition size = definitions.get(compartment);
            if (number.value() != 0 && size != null && !size.formula().equals(ONE)) {
                readAsAmounts.add(name);
            }
        }
        boolean boundary = firstVersion ? fixes(role.traits) : role.fixed;
        return new Draft.Pool(name, volume, amount, definition.isRule(), boundary, 1, ONE, definition.origin());
    }
}
