package throng.internal.statistics.spectral;

import org.jspecify.annotations.Nullable;
import throng.internal.signal.RealFft;

/** A transform that is planned on first use: a request may yet be refused, and merging needs none. */
final class SharedFft {
    private final int length;
    private @Nullable RealFft planned;

    SharedFft(int length) {
        this.length = length;
    }

    synchronized RealFft get() {
        if (planned == null) {
            planned = new RealFft(length);
        }
        return planned;
    }
}
