package throng.model;

/**
 * A differential equation for a species or a parameter, which makes it a real number. Events may still set it.
 *
 * @param variable the species or parameter, whose own value is the initial one
 * @param rate its derivative with respect to time
 * @param origin where it was defined
 */
public record RateRule(String variable, Expr rate, Origin origin) {}
