package throng.io.internal.text;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import throng.internal.syntax.Equation;
import throng.internal.syntax.Syntax;
import throng.model.Origin;

/** A statement as written. With free indices it stands for a family, which {@code where} may limit. */
record Statement(Body body, @Nullable Syntax where, Origin origin) {
    sealed interface Body {
        /** Returns everything in it that may hold an index. */
        List<Syntax> parts();
    }

    enum Trait {
        SPECIES,
        COMPARTMENT,
        CONSTANT,
        BOUNDARY,
        SUBSTANCE_ONLY
    }

    /** What a declaration, a {@code $} or an {@code in} says about a name. */
    record Declaration(Syntax.Name name, List<Trait> traits, Syntax.@Nullable Name compartment) implements Body {
        @Override
        public List<Syntax> parts() {
            return compartment == null ? List.of(name) : List.of(name, compartment);
        }
    }

    /** {@code name = formula} or {@code name := formula}. Exported files write {@code name = ;} for no value. */
    record Value(Syntax.Name name, @Nullable Syntax formula, boolean isRule) implements Body {
        @Override
        public List<Syntax> parts() {
            return formula == null ? List.of(name) : List.of(name, formula);
        }
    }

    record Reaction(
            Syntax.@Nullable Name name,
            Equation equation,
            @Nullable Syntax law,
            Syntax.@Nullable Name compartment) implements Body {
        @Override
        public List<Syntax> parts() {
            List<Syntax> parts = present(name);
            for (List<Equation.Term> side : List.of(equation.reactants(), equation.products())) {
                side.forEach(term -> parts.addAll(List.of(term.count(), term.species())));
            }
            parts.addAll(present(law, compartment));
            return parts;
        }
    }

    record Event(
            Syntax.@Nullable Name name,
            Syntax trigger,
            @Nullable Syntax delay,
            @Nullable Syntax priority,
            boolean trueBeforeStart,
            boolean persistent,
            boolean valuesFromTriggerTime,
            List<Assignment> assignments)
            implements Body {
        @Override
        public List<Syntax> parts() {
            List<Syntax> parts = present(name, trigger, delay, priority);
            assignments.forEach(assignment -> parts.addAll(List.of(assignment.target(), assignment.value())));
            return parts;
        }
    }

    record Assignment(Syntax.Name target, Syntax value) {}

    /** {@code index name = first..last}. */
    record Index(String name, Syntax first, Syntax last) implements Body {
        @Override
        public List<Syntax> parts() {
            return List.of();
        }
    }

    private static List<Syntax> present(@Nullable Syntax... parts) {
        List<Syntax> present = new ArrayList<>();
        for (Syntax part : parts) {
            if (part != null) {
                present.add(part);
            }
        }
        return present;
    }
}
