package throng;

import java.util.List;

/** The tables of an experiment, in memory. Not meant to be implemented. */
public interface Result {
    /** Returns all tables. */
    List<Table> tables();

    /** Returns what the user should know about the model and the numbers. */
    List<String> notices();

    /** Returns why each failed point of a sweep has no rows. */
    List<String> failures();

    /** Returns false if the run was cancelled or a point failed; the tables then hold what was finished. */
    boolean complete();

    /** Returns the name of the method used. */
    String method();

    /** Returns the number of firings simulated. A step of an approximate method counts as one. */
    long events();

    /**
     * Returns one table, such as {@code "moments"}.
     *
     * @throws IllegalArgumentException if the experiment did not ask for it
     */
    default Table table(String name) {
        return tables().stream()
                .filter(table -> table.schema().name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("There is no table '" + name + "'. There are "
                        + tables().stream().map(table -> table.schema().name()).toList() + "."));
    }
}
