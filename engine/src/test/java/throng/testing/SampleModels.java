package throng.testing;

import java.util.StringJoiner;
import throng.model.Model;

/** Models that several tests use, built in code. */
public final class SampleModels {
    private SampleModels() {}

    public static Model.Builder school() {
        return Model.builder("school")
                .species("S", 762)
                .species("I", 1)
                .species("R", 0)
                .parameter("r", 0.00218)
                .parameter("a", 0.44036)
                .reaction("infection", "S + I => 2 I", "r * S * I")
                .reaction("recovery", "I => R", "a * I");
    }

    /** SEIR in age groups that mix by a contact matrix, written out flat. Names end in the group's number, from 1. */
    public static Model.Builder ages(int groups, double size) {
        Model.Builder model = Model.builder("ages").parameter("size", size).parameter("beta", 0.1);
        for (int k = 1; k <= groups; k++) {
            StringJoiner force = new StringJoiner(" + ", "beta * S" + k + " * (", ")");
            for (int m = 1; m <= groups; m++) {
                force.add("1 / " + (1 + Math.abs(k - m)) + " * I" + m + " / size");
            }
            model.species("S" + k, "size - 2")
                    .species("E" + k, 0)
                    .species("I" + k, 2)
                    .species("R" + k, 0)
                    .reaction("infection" + k, "S" + k + " => E" + k, force.toString())
                    .reaction("onset" + k, "E" + k + " => I" + k, "E" + k + " / 3")
                    .reaction("recovery" + k, "I" + k + " => R" + k, "I" + k + " / 5");
        }
        return model;
    }

    /** X is born at a rate given by a formula, and so is Poisson if that does not use X. */
    public static Model.Builder births(String rate) {
        return Model.builder("births").species("X", 0).reaction("birth", "=> X", rate);
    }

    /** Uses nearly all that a kernel must handle: Hill and piecewise laws, rules, time, events and random values. */
    public static Model.Builder everything() {
        return everything("2 A => C");
    }

    /** Like {@link #everything()}, in a form that a method accepts. */
    public static Model.Builder everything(Configuration method) {
        if (method.needsMassAction()) {
            return everything(
                    "2 A => C", "12 * (1 + 0.8 * sin(2 * time)) * K^n / (K^n + 20^n)", "0.2 * A", "decay * B * C");
        }
        return method.isBinomial() ? everything("2 A => A + C") : everything();
    }

    private static Model.Builder everything(String pairing) {
        return everything(
                pairing,
                "12 * (1 + 0.8 * sin(2 * time)) * K^n / (K^n + B^n)",
                "piecewise(0.2 * A, total < 60, 0.05 * A) + tanh(C)",
                "decay * B * exp(-C / 50)");
    }

    private static Model.Builder everything(String pairing, String makeA, String makeB, String loseB) {
        return Model.builder("everything")
                .species("A", "poisson(20)")
                .species("B", 5)
                .species("C", 0)
                .parameter("n", 2.5)
                .parameter("K", "uniform(10, 20)")
                .parameter("decay", 0.3)
                .rule("total", "A + B + 2 * C")
                .reaction("makeA", "=> A", makeA)
                .reaction("makeB", "=> B", makeB)
                .reaction("pair", pairing, "0.004 * A * (A - 1)")
                .reaction("loseA", "A =>", "decay * A")
                .reaction("loseB", "B =>", loseB)
                .event("flush", "C >= 4", "C", "0")
                .event("cool", "time > 3", "decay", "decay / 2");
    }
}
