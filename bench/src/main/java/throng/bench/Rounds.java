package throng.bench;

import java.util.Arrays;

/** The same measurement made several times. */
final class Rounds {
    private final double[] sorted;

    Rounds(double... values) {
        sorted = values.clone();
        Arrays.sort(sorted);
    }

    double median() {
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    /** Returns the largest, since all are costs. */
    double worst() {
        return sorted[sorted.length - 1];
    }

    Rounds times(double factor) {
        return new Rounds(Arrays.stream(sorted).map(value -> value * factor).toArray());
    }
}
