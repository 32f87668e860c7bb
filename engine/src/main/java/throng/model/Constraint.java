package throng.model;

/**
 * A condition under which a model is valid. It does not change any path: a run says how many replicates broke it.
 *
 * @param condition what should hold at all times
 * @param message what breaking it means, or empty
 * @param origin where it was defined
 */
public record Constraint(Expr condition, String message, Origin origin) {}
