package throng.theory;

import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import throng.model.Model;

/** The example models, built in code because this module has no readers. */
public final class Models {
    private Models() {}

    /** Takes species as {@code "A = 3"} and reactions as {@code "A => B; 2*A"}. */
    public static Model.Builder of(String species, String... reactions) {
        Model.Builder model = Model.builder("test");
        for (String definition : species.split(";", -1)) {
            String[] sides = definition.split("=", 2);
            model.species(sides[0].trim(), sides[1]);
        }
        for (int i = 0; i < reactions.length; i++) {
            String[] parts = reactions[i].split(";", 2);
            model.reaction("r" + i, parts[0], parts[1]);
        }
        return model;
    }

    public static Model sirSchool() {
        return of("S = 762; I = 1; R = 0", "S + I => 2 I; 0.00218*S*I", "I => R; 0.44036*I")
                .build();
    }

    public static Model sirs() {
        return of(
                        "S = min(Omega - 1, round(gamma/beta)); I = max(1, round((Omega - S)*alpha/(alpha + gamma)));"
                                + " R = Omega - S - I",
                        "S + I => 2 I; beta*S*I",
                        "I => R; gamma*I",
                        "R => S; alpha*R")
                .parameter("Omega", 1000)
                .parameter("beta", 0.0021)
                .parameter("gamma", 1)
                .parameter("alpha", 0.1)
                .build();
    }

    public static Model sisContacts() {
        return groups(2, 1, k -> "50");
    }

    public static Model sisDegrees(int count) {
        return groups(count, 0.5, k -> "ceil(10000*" + k + "^(-2)/(" + sum(count, m -> m + "^(-2)") + "))");
    }

    private static Model groups(int count, double lambda, IntFunction<String> size) {
        Model.Builder model = Model.builder("groups").parameter("lambda", lambda);
        model.rule("share", "(" + sum(count, m -> m + "*I" + m) + ")/(" + sum(count, m -> m + "*N" + m) + ")");
        for (int k = 1; k <= count; k++) {
            model.parameter("N" + k, size.apply(k)).species("I" + k, "round(N" + k + "/3)");
            model.reaction("infection" + k, "=> I" + k, "lambda*" + k + "*(N" + k + " - I" + k + ")*share");
            model.reaction("recovery" + k, "I" + k + " =>", "I" + k);
        }
        return model.build();
    }

    private static String sum(int count, IntFunction<String> term) {
        return IntStream.rangeClosed(1, count).mapToObj(term).collect(Collectors.joining(" + "));
    }

    public static Model sisOpen() {
        return of(
                        "S = 2.5*Omega; I = 1.25*Omega",
                        "S => 2 S; 2*S",
                        "S => ; S",
                        "I => ; I",
                        "I => ; I",
                        "S + I => 2 I; S*I/Omega",
                        "I => S; 0.5*I")
                .parameter("Omega", 1000)
                .build();
    }

    public static Model vilar() {
        return of(
                        "Da = 1; Dr = 1; Dpa = 0; Dpr = 0; Ma = 0; Mr = 0; A = 0; R = 0; C = 0",
                        "Da + A => Dpa; Da*A",
                        "Dr + A => Dpr; Dr*A",
                        "Dpa => Da + A; 50*Dpa",
                        "Dpr => Dr + A; 100*Dpr",
                        "Da => Da + Ma; 50*Da",
                        "Dr => Dr + Mr; 0.01*Dr",
                        "Dpa => Dpa + Ma; 500*Dpa",
                        "Dpr => Dpr + Mr; 50*Dpr",
                        "Ma => Ma + A; 50*Ma",
                        "Mr => Mr + R; 5*Mr",
                        "A + R => C; 2*A*R",
                        "C => R; C",
                        "Ma => ; 10*Ma",
                        "Mr => ; 0.5*Mr",
                        "A => ; A",
                        "R => ; 0.2*R")
                .build();
    }

    /** Poisson with mean 5 (1 − e^(−2t)). */
    public static Model.Builder immigrationDeath() {
        return of("X = 0", "=> X; k", "X => ; 2*X").parameter("k", 10);
    }

    /** Three states in a ring, in detailed balance when {@code drive} is 1. */
    public static Model ring() {
        return of(
                        "A = 12; B = 0; C = 0",
                        "A => B; 2*drive*A",
                        "B => A; B",
                        "B => C; 3*B",
                        "C => B; 2*C",
                        "C => A; C",
                        "A => C; 3*A")
                .parameter("drive", 1)
                .build();
    }
}
