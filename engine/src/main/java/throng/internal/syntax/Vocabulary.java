package throng.internal.syntax;

import java.util.List;
import java.util.Optional;
import throng.model.Expr;
import throng.model.Origin;

/** What the names in a formula mean. The defaults are those of a formula that belongs to no file. */
public interface Vocabulary {
    /** The whole numbers from {@code first} to {@code last}. */
    record Range(long first, long last) {
        public long size() {
            return last - first + 1;
        }
    }

    /** Returns what a name, with its subscripts worked out, stands for. */
    default Expr symbol(String name, Origin origin) {
        return name.equals("time") ? Expr.time() : Expr.symbol(name);
    }

    /** Returns a call of a function that belongs to the file's format, which comes before the built-in ones. */
    default Optional<Expr> function(String name, List<Expr> arguments, Origin origin) {
        return Optional.empty();
    }

    /** Returns the values of an index, or nothing if the name is not one. */
    default Optional<Range> index(String name) {
        return Optional.empty();
    }

    /** Returns a value that is needed while reading, as in a subscript. */
    default double valueOf(String name, Origin origin) {
        throw origin.error("A subscript or stoichiometry must be a number here. Replace '" + name + "' by its value.");
    }

    /** Returns the name that stands for a sum wherever it is used, or nothing if it is to be written out. */
    default Optional<Expr> nameOfSum(WrittenFormula sum) {
        return Optional.empty();
    }

    default boolean isUnit(String name) {
        return false;
    }
}
