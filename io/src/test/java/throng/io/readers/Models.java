package throng.io.readers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static throng.testing.Chance.assertWithinError;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.function.Executable;
import throng.Experiment;
import throng.InputException;
import throng.Kernel;
import throng.Result;
import throng.Table;
import throng.internal.access.Experiments;
import throng.io.ModelFile;
import throng.model.Model;
import throng.model.Reaction;

/** What the readers' tests share. */
final class Models {
    private Models() {}

    static ModelFile file(String text) {
        return ModelFile.of("m", text.getBytes(UTF_8));
    }

    static Model read(String text) {
        return file(text).model();
    }

    static Experiment experiment(Model model) {
        return Experiment.of(model).seed(1).kernel(Kernel.SCALAR);
    }

    static Table row(Result result, String variable, double time) {
        return result.table("moments").where("variable", variable).where("time", time);
    }

    /** Checks a value that every replicate must have. */
    static void assertAlways(double expected, Result result, String variable, double time) {
        Table row = row(result, variable, time);
        assertEquals(expected, row.number("min"), "least " + variable + " at " + time);
        assertEquals(expected, row.number("max"), "greatest " + variable + " at " + time);
    }

    static double initial(Experiment experiment, String variable) {
        return row(experiment.until(1e-300).replicates(1).run(), variable, 0).number("mean");
    }

    static void assertFails(Class<? extends Exception> kind, Executable action, String... fragments) {
        String message = assertThrows(kind, action).getMessage();
        for (String fragment : fragments) {
            assertTrue(message.contains(fragment), "'" + fragment + "' is not in: " + message);
        }
    }

    static void assertRefused(String text, String... fragments) {
        assertFails(
                InputException.class,
                () -> Experiments.setup(experiment(read(text)).until(1)),
                fragments);
    }

    /** Returns what a run says before it starts. */
    static List<String> notices(Experiment experiment) {
        return Experiments.setup(experiment.until(1)).notices();
    }

    static List<String> notices(String text) {
        return notices(experiment(read(text)));
    }

    /** Checks that there is just one notice, and what it says. */
    static void assertNotice(List<String> notices, String... fragments) {
        assertEquals(1, notices.size(), notices.toString());
        for (String fragment : fragments) {
            assertTrue(notices.get(0).contains(fragment), "'" + fragment + "' is not in: " + notices);
        }
    }

    static void assertMean(double expected, Result result, String variable, double time) {
        Table row = row(result, variable, time);
        assertWithinError(expected, row.number("mean"), row.number("mean_se"), variable + " at " + time);
    }

    static List<String> reactions(Model model) {
        return model.reactions().stream()
                .map(r -> r.name() + ": " + side(r.reactants()) + " => " + side(r.products()) + "; " + r.propensity())
                .toList();
    }

    private static String side(List<Reaction.Term> terms) {
        return terms.stream()
                .map(term -> (term.count() == 1 ? "" : term.count() + " ") + term.species())
                .collect(Collectors.joining(" + "));
    }

    /** Returns everything in a model but its name and line numbers. */
    static List<String> describe(Model model) {
        List<String> lines = new ArrayList<>(reactions(model));
        model.species().forEach(s -> lines.add((s.boundary() ? "$" : "") + s.name() + " = " + s.initial()));
        model.parameters().forEach(p -> lines.add(p.name() + " = " + p.value()));
        model.rules().forEach(rule -> lines.add(rule.name() + " := " + rule.formula()));
        model.events().forEach(event -> lines.add(event.toString().replaceAll(", origin=.*", "")));
        return lines;
    }
}
