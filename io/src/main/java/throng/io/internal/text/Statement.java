package throng.io.internal.text;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import throng.internal.syntax.Equation;
import throng.internal.syntax.WrittenFormula;
import throng.model.Origin;

/** A statement as written. With free indices it stands for a family, which {@code where} may limit. */
record Statement(Body body, @Nullable WrittenFormula where, Origin origin) {
    sealed interface Body {
        /** Returns everything in it that may hold an index. */
        List<WrittenFormula> parts();
    }

    enum Trait {
        SPECIES,
        COMPARTMENT,
        CONSTANT,
        VARIABLE,
        BOUNDARY,
        SUBSTANCE_ONLY
    }

    /** What a declaration, a {@code $} or an {@code in} says about a name. */
    record Declaration(WrittenFormula.Name name, List<Trait> traits, WrittenFormula.@Nullable Name compartment)
            implements Body {
        @Override
        public List<WrittenFormula> parts() {
            return compartment == null ? List.of(name) : List.of(name, compartment);
        }
    }

    /** {@code name = formula} or {@code name := formula}. Exported files write {@code name = ;} for no value. */
    record Value(WrittenFormula.Name name, @Nullable WrittenFormula formula, boolean isRule) implements Body {
        @Override
        public List<WrittenFormula> parts() {
            return formula == null ? List.of(name) : List.of(name, formula);
        }
    }

    /** {@code name' = formula}. */
    record Rate(WrittenFormula.Name name, WrittenFormula formula) implements Body {
        @Override
        public List<WrittenFormula> parts() {
            return List.of(name, formula);
        }
    }

    record Reaction(
            WrittenFormula.@Nullable Name name,
            Equation equation,
            @Nullable WrittenFormula law,
            WrittenFormula.@Nullable Name compartment)
            implements Body {
        @Override
        public List<WrittenFormula> parts() {
            List<WrittenFormula> parts = present(name);
            for (List<Equation.Term> side : List.of(equation.reactants(), equation.products())) {
                side.forEach(term -> parts.addAll(List.of(term.count(), term.species())));
            }
            parts.addAll(present(law, compartment));
            return parts;
        }
    }

    record Event(
            WrittenFormula.@Nullable Name name,
            WrittenFormula trigger,
            @Nullable WrittenFormula delay,
            @Nullable WrittenFormula priority,
            boolean trueBeforeStart,
            boolean persistent,
            boolean valuesFromTriggerTime,
            List<Assignment> assignments)
            implements Body {
        @Override
        public List<WrittenFormula> parts() {
            List<WrittenFormula> parts = present(name, trigger, delay, priority);
            assignments.forEach(assignment -> parts.addAll(List.of(assignment.target(), assignment.value())));
            return parts;
        }
    }

    record Assignment(WrittenFormula.Name target, WrittenFormula value) {}

    /** {@code constraint name: condition}, or a bare inequality. */
    record Limit(WrittenFormula condition) implements Body {
        @Override
        public List<WrittenFormula> parts() {
            return List.of(condition);
        }
    }

    /** {@code index name = first..last}. Without a last, the first is a list of labels or a call of {@code labels}. */
    record Index(
            String name, WrittenFormula first, @Nullable WrittenFormula last) implements Body {
        @Override
        public List<WrittenFormula> parts() {
            return List.of();
        }
    }

    private static List<WrittenFormula> present(@Nullable WrittenFormula... parts) {
        List<WrittenFormula> present = new ArrayList<>();
        for (WrittenFormula part : parts) {
            if (part != null) {
                present.add(part);
            }
        }
        return present;
    }
}
