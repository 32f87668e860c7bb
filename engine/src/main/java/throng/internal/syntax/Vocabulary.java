package throng.internal.syntax;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import throng.model.Expr;
import throng.model.Origin;

/** What the names in a formula mean. The defaults are those of a formula that belongs to no file. */
public interface Vocabulary {

    /** Returns what a name, with its subscripts worked out, stands for. */
    default Expr symbol(String name, Origin origin) {
        return name.equals("time") ? Expr.time() : Expr.symbol(name);
    }

    /** Returns a call of a function that belongs to the file's format, which comes before the built-in ones. */
    default Optional<Expr> function(String name, List<Expr> arguments, Origin origin) {
        return Optional.empty();
    }

    /** Returns the values of an index, or nothing if the name is not one. */
    default Optional<Index> index(String name) {
        return Optional.empty();
    }

    default Labels labels() {
        return Labels.NONE;
    }

    /** Returns whether a name or a text in quotes, standing alone in a subscript, is to be taken as it is spelt. */
    default boolean isLabel(String text) {
        return labels().has(text);
    }

    /** Returns a call that takes its arguments as they are written, such as the name of a file or a reaction. */
    default Optional<Expr> asWritten(WrittenFormula.Call call, Map<String, Expr> bound, Origin origin) {
        return Optional.empty();
    }

    /** Returns whether there may be any {@link SparseFamily}. */
    default boolean hasTables() {
        return false;
    }

    /** Returns the sparse family that an element or a table is, if it is one. */
    default Optional<SparseFamily.Use> sparse(WrittenFormula formula) {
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
