package throng.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An immutable reaction or population model in which every name resolves.
 *
 * <pre>{@code
 * Model sir = Model.builder("sir")
 *         .species("S", 762).species("I", 1).species("R", 0)
 *         .parameter("r", 0.00218).parameter("a", 0.44036)
 *         .reaction("infection", "S + I => 2 I", "r * S * I")
 *         .reaction("recovery", "I => R", "a * I")
 *         .build();
 * }</pre>
 */
public final class Model {
    private final String name;
    private final List<Species> species;
    private final List<Parameter> parameters;
    private final List<Rule> rules;
    private final List<RateRule> rateRules;
    private final List<Reaction> reactions;
    private final List<Event> events;
    private final List<Constraint> constraints;
    private final List<String> recordedByDefault;
    private final Set<String> structuralParameters;
    private final List<String> notices;
    private final List<String> evaluationOrder;
    private final Scope scope;

    /** Holds {@code throng.internal.notes.ReaderNotes}, which are no part of the API. */
    @SuppressWarnings("UnusedVariable") // Read by reflection.
    private final @Nullable Object readerNotes;

    private Model(Builder builder) {
        scope = new Scope(builder.species, builder.parameters, builder.rules);
        name = builder.name;
        List<Species> declared = builder.species.stream().map(scope::resolve).toList();
        parameters = builder.parameters.stream().map(scope::resolve).toList();
        rules = builder.rules.stream().map(scope::resolve).toList();
        reactions = builder.reactions.stream().map(scope::resolve).toList();
        events = builder.events.stream().map(scope::resolve).toList();
        constraints = builder.constraints.stream().map(scope::resolve).toList();
        rateRules = builder.rateRules.stream().map(scope::resolve).toList();
        species = RealSpecies.marked(declared, rateRules, reactions, events);
        Scope.requireDistinct("reactions", reactions, Reaction::name, Reaction::origin);
        Scope.requireDistinct("events", events, Event::name, Event::origin);
        recordedByDefault = builder.recorded.isEmpty()
                ? Stream.concat(
                                species.stream().map(Species::name),
                                rateRules.stream().map(RateRule::variable))
                        .distinct()
                        .toList()
                : List.copyOf(builder.recorded);
        structuralParameters = Set.copyOf(builder.structuralParameters);
        notices = List.copyOf(builder.notices);
        recordedByDefault.forEach(scope::requireName);
        evaluationOrder = List.copyOf(scope.evaluationOrder());
        readerNotes = null;
    }

    @SuppressWarnings("UnusedMethod") // Called by reflection.
    private Model(Model plain, List<String> notices, Object readerNotes) {
        scope = plain.scope;
        name = plain.name;
        species = plain.species;
        parameters = plain.parameters;
        rules = plain.rules;
        rateRules = plain.rateRules;
        reactions = plain.reactions;
        events = plain.events;
        constraints = plain.constraints;
        recordedByDefault = plain.recordedByDefault;
        structuralParameters = plain.structuralParameters;
        evaluationOrder = plain.evaluationOrder;
        this.notices = List.copyOf(notices);
        this.readerNotes = readerNotes;
    }

    /** Starts a model. */
    public static Builder builder(String name) {
        return new Builder(name);
    }

    /** Returns the model's name. */
    public String name() {
        return name;
    }

    /** Returns the species, in model order. */
    public List<Species> species() {
        return species;
    }

    /** Returns the parameters. */
    public List<Parameter> parameters() {
        return parameters;
    }

    /** Returns the rules. */
    public List<Rule> rules() {
        return rules;
    }

    /** Returns the rate rules. */
    public List<RateRule> rateRules() {
        return rateRules;
    }

    /** Returns the reactions. */
    public List<Reaction> reactions() {
        return reactions;
    }

    /** Returns the events. */
    public List<Event> events() {
        return events;
    }

    /** Returns the constraints. */
    public List<Constraint> constraints() {
        return constraints;
    }

    /** Returns the names that an experiment records unless told otherwise. */
    public List<String> recordedByDefault() {
        return recordedByDefault;
    }

    /** Returns the parameters that shaped the model when it was read, such as an index range. They cannot be swept. */
    public Set<String> structuralParameters() {
        return structuralParameters;
    }

    /** Returns what the user should know about how the model was understood. */
    public List<String> notices() {
        return notices;
    }

    /** Returns the names of all species, parameters and rules, each after those that its definition uses. */
    public List<String> evaluationOrder() {
        return evaluationOrder;
    }

    /**
     * Checks a formula against this model's names, and puts built-in constants such as {@code pi} in place.
     *
     * @throws throng.InputException if it uses an unknown name or draws a random number
     */
    public Expr resolve(Expr formula) {
        return scope.resolveFixed(formula, Origin.CODE);
    }

    /** Collects the parts of a model, in any order. Formulas are checked by {@link #build()}. */
    public static final class Builder {
        private final String name;
        private final List<Species> species = new ArrayList<>();
        private final List<Parameter> parameters = new ArrayList<>();
        private final List<Rule> rules = new ArrayList<>();
        private final List<RateRule> rateRules = new ArrayList<>();
        private final List<Reaction> reactions = new ArrayList<>();
        private final List<Event> events = new ArrayList<>();
        private final List<Constraint> constraints = new ArrayList<>();
        private final List<String> recorded = new ArrayList<>();
        private final Set<String> structuralParameters = new TreeSet<>();
        private final List<String> notices = new ArrayList<>();

        private Builder(String name) {
            this.name = name;
        }

        /** Adds a species with its initial count. */
        public Builder species(String name, double count) {
            return add(new Species(name, Expr.of(count), false, Origin.CODE));
        }

        /** Adds a species with a formula for its initial count, which may draw random numbers. */
        public Builder species(String name, String count) {
            return add(new Species(name, Expr.parse(count), false, Origin.CODE));
        }

        /** Adds a parameter. */
        public Builder parameter(String name, double value) {
            return add(new Parameter(name, Expr.of(value), Origin.CODE));
        }

        /** Adds a parameter with a formula for its value, which may draw random numbers. */
        public Builder parameter(String name, String value) {
            return add(new Parameter(name, Expr.parse(value), Origin.CODE));
        }

        /** Adds a rule. */
        public Builder rule(String name, String formula) {
            return add(new Rule(name, Expr.parse(formula), Origin.CODE));
        }

        /** Adds a rate rule for a species or parameter. */
        public Builder rateRule(String variable, String rate) {
            return add(new RateRule(variable, Expr.parse(rate), Origin.CODE));
        }

        /**
         * Adds a reaction, given an equation such as {@code "S + I => 2 I"} or {@code "=> (geometric(b)) M"}, and its whole
         * propensity or {@code "after(D)"}.
         */
        public Builder reaction(String name, String equation, String propensity) {
            return add(Notation.parseReaction(name, equation, propensity));
        }

        /** Adds an event that sets one species or parameter each time the trigger turns true after the start. */
        public Builder event(String name, String trigger, String target, String value) {
            List<Event.Assignment> assignments = List.of(new Event.Assignment(target, Expr.parse(value)));
            return add(new Event(name, Expr.parse(trigger), null, null, true, true, true, assignments, Origin.CODE));
        }

        /** Adds a species. */
        public Builder add(Species added) {
            species.add(added);
            return this;
        }

        /** Adds a parameter. */
        public Builder add(Parameter added) {
            parameters.add(added);
            return this;
        }

        /** Adds a rule. */
        public Builder add(Rule added) {
            rules.add(added);
            return this;
        }

        /** Adds a rate rule. */
        public Builder add(RateRule added) {
            rateRules.add(added);
            return this;
        }

        /** Adds a reaction. */
        public Builder add(Reaction added) {
            reactions.add(added);
            return this;
        }

        /** Adds an event. */
        public Builder add(Event added) {
            events.add(added);
            return this;
        }

        /** Adds a constraint. */
        public Builder add(Constraint added) {
            constraints.add(added);
            return this;
        }

        /** Adds a name to those recorded by default. If none is given, all species and rate rules are. */
        public Builder recordByDefault(String name) {
            recorded.add(name);
            return this;
        }

        /** Marks a parameter as having shaped the model; see {@link Model#structuralParameters()}. */
        public Builder structuralParameter(String name) {
            structuralParameters.add(name);
            return this;
        }

        /** Adds a notice for the user. */
        public Builder notice(String notice) {
            notices.add(notice);
            return this;
        }

        /**
         * Returns the model.
         *
         * @throws throng.InputException if a name is unknown, defined twice or defined through itself
         */
        public Model build() {
            return new Model(this);
        }
    }
}
