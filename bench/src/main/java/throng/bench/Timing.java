package throng.bench;

/** What a {@link WarmRun} found. */
record Timing(Rounds seconds, long events, double bytesPerEvent, String method) {
    Rounds nanosPerEvent() {
        return seconds.times(1e9 / (double) events);
    }
}
