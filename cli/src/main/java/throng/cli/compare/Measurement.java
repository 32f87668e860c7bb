package throng.cli.compare;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** What a {@link Trial} found; NaN where it measured nothing. */
final class Measurement implements Serializable {
    private static final long serialVersionUID = 1;

    double setupSeconds = Double.NaN;
    double memoryBytes = Double.NaN;
    double eventRate = Double.NaN;
    double replicateRate = Double.NaN;
    double relativeSpread = Double.NaN;
    long replicates;
    MomentRows moments = MomentRows.NONE;

    @Nullable
    String note;

    @Nullable
    String failure;

    static Measurement failed(@Nullable String reason) {
        Measurement measurement = new Measurement();
        measurement.failure = String.valueOf(reason);
        return measurement;
    }
}
