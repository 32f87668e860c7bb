package throng;

/** A model, setting or file that cannot be used. The message gives the place and the remedy. */
public class InputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Creates an exception whose message is a sentence for the user. */
    public InputException(String message) {
        super(message);
    }

    /** Creates an exception whose message is a sentence for the user, keeping the fault behind it. */
    public InputException(String message, Throwable cause) {
        super(message, cause);
    }
}
