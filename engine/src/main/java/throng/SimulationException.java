package throng;

/** A calculation that started and could not go on, such as a replicate with a negative propensity. */
public class SimulationException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Creates an exception whose message is a sentence for the user. */
    public SimulationException(String message) {
        super(message);
    }

    /** Creates an exception whose message is a sentence for the user, keeping the fault behind it. */
    public SimulationException(String message, Throwable cause) {
        super(message, cause);
    }
}
