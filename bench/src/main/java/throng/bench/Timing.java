package throng.bench;

import java.util.Arrays;

/** What a {@link WarmRun} found. */
record Timing(double seconds, long events, double bytesPerEvent, String method) {
    static Timing parse(String line) {
        String[] words = line.strip().split(" ", -1);
        return new Timing(
                Double.parseDouble(words[0]), Long.parseLong(words[1]), Double.parseDouble(words[2]), words[3]);
    }

    /** Other work on the machine, or on its host, only ever adds time. */
    static double best(double... values) {
        return Arrays.stream(values).min().orElseThrow();
    }

    double nanosPerEvent() {
        return 1e9 * seconds / (double) events;
    }
}
