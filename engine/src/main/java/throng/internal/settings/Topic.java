package throng.internal.settings;

/** The heading under which a setting's flag is listed. */
public enum Topic {
    ENSEMBLE("Ensemble"),
    METHOD("Method"),
    RECORDING("What to record"),
    CONDITIONS("Conditions (quote them, as in 'I > 0')"),
    WINDOW("Statistics over the window from T0 to T"),
    SWEEPS("Sweeps (several make a grid, the last varying fastest)"),
    READING("Reading the model"),
    DATA("Data"),
    FITTING("Fitting"),
    FORECAST("Forecasts"),
    /** For a setting that has no flag of its own. */
    NONE("");

    private final String heading;

    Topic(String heading) {
        this.heading = heading;
    }

    public String heading() {
        return heading;
    }
}
