package throng.theory.internal.master;

/** Moves probability forward in time, within one stage. */
interface Propagator {
    /** A state with more probability than this is occupied, for the purpose of reporting a fault in it. */
    double OCCUPIED = 1e-12;

    /** A move forward that has been made. */
    @FunctionalInterface
    interface Leg {
        /** Turns the chance of something from each state at the leg's end into its chance from each at the start. */
        void pullBack(double[] chances);
    }

    /** Moves the probabilities from one time toward another, and returns how far it got. */
    double advance(double[] probabilities, double from, double to, Arrivals arrivals);

    /** Returns the last move. */
    Leg lastLeg();
}
