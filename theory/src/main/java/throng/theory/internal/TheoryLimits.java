package throng.theory.internal;

import java.util.List;
import throng.InputException;
import throng.internal.network.Network;
import throng.internal.settings.RunSettings;
import throng.internal.settings.Setting;
import throng.internal.setup.PathFunction;
import throng.internal.setup.Setup;
import throng.internal.syntax.Equation;
import throng.model.Event;
import throng.model.RateRule;

/** Refuses by name the twins, waiting times, draws and rate rules that a method of theory cannot follow. */
public final class TheoryLimits {
    private TheoryLimits() {}

    /** Takes lna, ode or master. Whatever solves a setup must call this, since a reaction that waits has the law 0. */
    public static void check(Setup setup, String method) {
        for (Setting<?> setting : List.of(RunSettings.VERSUS, RunSettings.SENSITIVITY)) {
            if (setup.settings().uses(setting)) {
                throw new InputException(setting.flag() + " couples simulated paths, which theory does not have. Use"
                        + " 'throng run', or predict each value with --sweep.");
            }
        }
        Network network = setup.network();
        network.firstWaiting().ifPresent(reaction -> {
            throw reaction.origin()
                    .error(
                            "Reaction '" + reaction.name()
                                    + "' uses after(), which theory cannot follow. Use 'throng run', or write the wait as a chain of stages.");
        });
        network.firstBursting().ifPresent(reaction -> {
            throw reaction.origin()
                    .error(
                            "Reaction '" + reaction.name()
                                    + "' has a drawn stoichiometry, which theory cannot follow. Use 'throng run', or a fixed number.");
        });
        for (Event event : setup.model().events()) {
            if ((event.delay() != null && Equation.isDrawn(event.delay()))
                    || event.assignments().stream().anyMatch(each -> Equation.isDrawn(each.value()))) {
                throw event.origin()
                        .error("Event '" + event.name()
                                + "' makes a random draw, which theory cannot follow. Use 'throng run'.");
            }
        }
        if (!setup.model().rateRules().isEmpty()) {
            checkRateRules(setup, method, setup.model().rateRules().get(0));
        }
    }

    private static void checkRateRules(Setup setup, String method, RateRule first) {
        String rule = "the rate rule for '" + first.variable() + "'";
        if (!method.equals("ode")) {
            throw first.origin()
                    .error("--method " + method + " cannot follow " + rule + ". Use --method ode, or 'throng run'.");
        }
        if (setup.usesWindow()) {
            throw first.origin()
                    .error("Theory finds no stationary state, spectrum or other statistic of the window with " + rule
                            + ". Use --method ode over time, or 'throng run'.");
        }
        List<PathFunction> incidences = setup.path().of(PathFunction.Kind.INCIDENCE);
        if (!incidences.isEmpty()) {
            throw first.origin()
                    .error("Theory cannot give " + incidences.get(0).name() + " with " + rule
                            + ". Use fired(), and take differences.");
        }
    }
}
