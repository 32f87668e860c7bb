package throng.inference.internal.filter;

/** Lets the thread that asked for some work tell of its progress, and cancel it. */
@FunctionalInterface
public interface Pulse {
    /** Ends the work. What was finished before is kept. */
    final class Cancelled extends RuntimeException {
        private static final long serialVersionUID = 1;

        public Cancelled() {
            super(null, null, false, false);
        }
    }

    /** Called often, from that thread only. What it throws ends the work. */
    void beat();
}
