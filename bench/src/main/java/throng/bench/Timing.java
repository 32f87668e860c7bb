package throng.bench;

/** What a {@link WarmRun} found. */
record Timing(Rounds seconds, long events, double bytesPerEvent, String method) {
    /** Takes the words of the line that it printed first. */
    static Timing of(Rounds seconds, String[] facts) {
        return new Timing(seconds, Long.parseLong(facts[0]), Double.parseDouble(facts[1]), facts[2]);
    }

    Rounds nanosPerEvent() {
        return seconds.times(1e9 / (double) events);
    }
}
