package throng.internal.structures;

/** A weight for each reaction, kept so that one can be drawn in proportion to it. */
public interface Weights {
    /** Sets every weight to zero. */
    void clear();

    /** Takes a finite weight of zero or more. */
    void set(int reaction, double weight);

    /** Returns the length of the range from which a draw is made: at least the sum of the weights. */
    double total();
}
