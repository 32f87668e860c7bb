package throng.internal.setup;

import java.util.List;
import java.util.Locale;
import throng.model.Expr;

/**
 * A question about all that has happened so far, such as {@code peak(I)}. Formulas read its answer under its name.
 *
 * @param formula what it follows; unused where it counts firings
 * @param reactions the positions of those whose firings it counts
 */
public record PathFunction(Kind kind, String name, Expr formula, List<Integer> reactions) {
    public enum Kind {
        FIRED,
        INCIDENCE,
        PEAK,
        TROUGH,
        PEAK_TIME,
        INTEGRAL;

        public String spelling() {
            return name().toLowerCase(Locale.ROOT);
        }

        public boolean countsFirings() {
            return this == FIRED || this == INCIDENCE;
        }
    }

    /** Returns the name of another function of the same argument. */
    public String nameAs(Kind other) {
        return other.spelling() + name.substring(kind.spelling().length());
    }

    /** For an integral: the parameter that holds its value up to the time {@link #since()}. */
    public String area() {
        return "\0area of " + name;
    }

    /** For an integral: the parameter that holds the formula's value from then on. */
    public String level() {
        return "\0level of " + name;
    }

    public String since() {
        return "\0time of " + name;
    }
}
