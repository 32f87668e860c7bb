package throng.cli.compare;

import throng.internal.methods.Method;
import throng.internal.settings.RunSettings;
import throng.internal.settings.Settings;

/** One row of a comparison: a method with its kernel and step. */
record Contender(Method method, Settings settings) {
    String kernel() {
        return settings.get(RunSettings.KERNEL);
    }

    boolean isOnVectors() {
        return kernel().equals("simd");
    }

    double step() {
        return settings.find(RunSettings.STEP).orElse(Double.NaN);
    }

    double epsilon() {
        return settings.find(RunSettings.EPSILON).orElse(Double.NaN);
    }

    /** Returns words such as "tau-leap (simd), step 0.5". */
    String title() {
        return method.name()
                + (isOnVectors() ? " (simd)" : "")
                + (Double.isNaN(step()) ? "" : ", step " + step())
                + (Double.isNaN(epsilon()) ? "" : ", epsilon " + epsilon());
    }
}
