package throng.model;

/**
 * A name for a formula, which holds at all times.
 *
 * @param name its name
 * @param formula what it stands for
 * @param origin where it was defined
 */
public record Rule(String name, Expr formula, Origin origin) {}
