package throng.io.internal.text;

import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import throng.internal.syntax.Names;
import throng.io.internal.reading.Draft;
import throng.io.internal.text.Families.Definition;
import throng.io.internal.text.Statement.Trait;
import throng.model.Expr;
import throng.model.Operator;
import throng.model.Origin;
import throng.model.Parameter;
import throng.model.Rule;

/** Gathers what a text says about each name, and decides which are species, compartments and parameters. */
final class Roles {
    private static final Expr ONE = Expr.of(1);

    private static final class Role {
        final Origin origin;
        final Set<Trait> traits = EnumSet.noneOf(Trait.class);

        @Nullable
        String compartment;

        @Nullable
        String compartmentOfReaction;

        Role(Origin origin) {
            this.origin = origin;
        }
    }

    private final Map<String, Role> roles = new LinkedHashMap<>();

    /** Species whose initial value older versions of Antimony would take for a concentration. */
    private final Set<String> readAsAmounts = new LinkedHashSet<>();

    void declare(String name, List<Trait> traits, @Nullable String compartment, Origin origin) {
        Role role = role(name, traits, origin);
        if (compartment != null) {
            if (role.compartment != null && !role.compartment.equals(compartment)) {
                throw origin.error("'" + name + "' is in both '" + role.compartment + "' and '" + compartment
                        + "'. Give it another name in each compartment.");
            }
            role.compartment = compartment;
            role(compartment, List.of(Trait.COMPARTMENT), origin);
        }
    }

    /** A species that is given no compartment is in that of its reaction. */
    void react(String name, boolean boundary, @Nullable String compartment, Origin origin) {
        Role role = role(name, boundary ? List.of(Trait.SPECIES, Trait.BOUNDARY) : List.of(Trait.SPECIES), origin);
        if (compartment != null) {
            role.compartmentOfReaction = role.compartmentOfReaction == null ? compartment : role.compartmentOfReaction;
            role(compartment, List.of(Trait.COMPARTMENT), origin);
        }
    }

    private Role role(String name, List<Trait> traits, Origin origin) {
        Role role = roles.computeIfAbsent(name, key -> new Role(origin));
        role.traits.addAll(traits);
        if (role.traits.contains(Trait.SPECIES) && role.traits.contains(Trait.COMPARTMENT)) {
            throw origin.error("'" + name + "' is both a species and a compartment. Rename one of them.");
        }
        return role;
    }

    /** Adds the names to a draft. Those in {@code mayLackValue} are left out if they have none. */
    void fill(Draft draft, Map<String, Definition> definitions, Set<String> mayLackValue) {
        roles.forEach((name, role) -> {
            Definition definition = definitions.get(name);
            boolean isSpecies = role.traits.contains(Trait.SPECIES);
            if (role.traits.contains(Trait.COMPARTMENT)) {
                draft.compartments.add(name);
            } else if (definition == null && (isSpecies || !mayLackValue.contains(name))) {
                throw role.origin.error(withoutValue(name, isSpecies, definitions.keySet()));
            } else if (definition != null && isSpecies) {
                draft.pools.put(name, pool(name, role, definition, definitions));
            }
        });
        definitions.forEach((name, definition) -> {
            if (draft.pools.containsKey(name)) {
                return;
            }
            if (definition.isRule()) {
                draft.rules.put(name, new Rule(name, definition.formula(), definition.origin()));
            } else {
                draft.parameters.put(name, new Parameter(name, definition.formula(), definition.origin()));
            }
        });
        if (!readAsAmounts.isEmpty()) {
            draft.notices.add("The initial values of substanceOnly species are read as amounts, where Antimony 2 would"
                    + " read concentrations: " + Draft.some(List.copyOf(readAsAmounts)) + ".");
        }
    }

    private static String withoutValue(String name, boolean isSpecies, Set<String> defined) {
        if (name.endsWith("]") || !isSpecies) {
            return Names.undefined(name, defined);
        }
        return "Species '" + name + "' has no initial value." + Names.suggest(name, defined, "")
                + " Give it one, as in '" + name + " = 0'.";
    }

    private Draft.Pool pool(String name, Role role, Definition definition, Map<String, Definition> definitions) {
        String compartment = role.compartment == null ? role.compartmentOfReaction : role.compartment;
        String volume = role.traits.contains(Trait.SUBSTANCE_ONLY) ? null : compartment;
        Expr amount = definition.formula();
        if (volume != null && !definitions.containsKey(volume)) {
            throw role.origin.error("Compartment '" + volume + "' has no size, which the concentration of '" + name
                    + "' needs. Give it one, as in '" + volume + " = 1'.");
        }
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
        boolean boundary = role.traits.contains(Trait.BOUNDARY) || role.traits.contains(Trait.CONSTANT);
        return new Draft.Pool(name, volume, amount, definition.isRule(), boundary, 1, ONE, definition.origin());
    }
}
