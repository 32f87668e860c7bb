package throng.model;

/**
 * A value worked out at time 0, which only events change.
 *
 * @param name its name
 * @param value its value at time 0
 * @param origin where it was defined
 */
public record Parameter(String name, Expr value, Origin origin) {}
