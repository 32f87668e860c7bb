package throng.bench;

import java.util.Arrays;

/** What a {@link WarmRun} found. */
record Timing(double seconds, long events, double bytesPerEvent, String method) {
    static Timing parse(String line) {
        String[] words = line.strip().split(" ", -1);
        return new Timing(
                Double.parseDouble(words[0]), Long.parseLong(words[1]), Double.parseDouble(words[2]), words[3]);
    }

    static double median(double... values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return sorted[sorted.length / 2];
    }

    double nanosPerEvent() {
        return 1e9 * seconds / (double) events;
    }
}
