package throng.internal.lanes;

import throng.internal.codegen.Functions;

/** What a row of numbers drawn one step ahead holds before a lane's first step, as a function of one uniform number. */
@FunctionalInterface
public interface FirstDraw {
    FirstDraw UNIFORM = (uniform, afterPause) -> uniform;

    /**
     * Both logarithms are the same on every platform. A replicate's start keeps the one that released paths have. That is a
     * native call on JDK 17, too slow for a filter, which pauses each particle after some hundred firings.
     */
    FirstDraw LOGARITHM =
            (uniform, afterPause) -> afterPause ? Functions.evaluateLog(uniform) : StrictMath.log(uniform);

    double of(double uniform, boolean afterPause);
}
