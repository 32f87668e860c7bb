package throng.theory.internal;

import java.util.List;
import throng.internal.settings.RunSettings;
import throng.internal.setup.PathFunctions;
import throng.internal.setup.Setup;
import throng.theory.internal.common.Evidence;
import throng.theory.internal.common.Stage;
import throng.theory.internal.lna.KalmanFilter;
import throng.theory.internal.master.MasterFilter;

/** The likelihood of data by the master equation or the linear noise approximation. */
public final class TheoryFilter {
    private TheoryFilter() {}

    /** Returns the setup that {@link #logLikelihood} takes. */
    public static Setup prepare(Setup asked) {
        return asked.forUse(isMaster(asked) ? PathFunctions.Use.MASTER_EQUATION : PathFunctions.Use.RATE_EQUATIONS);
    }

    private static boolean isMaster(Setup setup) {
        return setup.settings().get(RunSettings.METHOD).equals("master");
    }

    /** Takes a setup of one point, which a {@link Predictor} accepts. */
    public static double logLikelihood(Setup setup, Evidence evidence) {
        List<Stage> stages = new StageSchedule(setup).at(0, notice -> {});
        return isMaster(setup)
                ? new MasterFilter(setup, evidence).logLikelihood(stages)
                : new KalmanFilter(setup, evidence).logLikelihood(stages);
    }
}
