package throng.model;

/**
 * Something counted.
 *
 * @param name its name
 * @param initial its count at time 0, rounded to a whole number
 * @param boundary whether reactions leave it unchanged; events may still set it, and its value is not rounded
 * @param origin where it was defined
 */
public record Species(String name, Expr initial, boolean boundary, Origin origin) {}
