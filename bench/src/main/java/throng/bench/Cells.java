package throng.bench;

import java.util.Locale;

/** Prints Markdown tables. A measured figure is its median, with the worst round in brackets. */
final class Cells {
    private Cells() {}

    static String cost(Rounds rounds) {
        return number(rounds.median()) + " (" + number(rounds.worst()) + ")";
    }

    static String cost(Rounds rounds, double unit) {
        return cost(rounds.times(1 / unit));
    }

    static String slowDown(Rounds rounds, double reference) {
        return times(rounds.median() / reference) + " (" + number(rounds.worst() / reference) + ")";
    }

    static String speedUp(double reference, Rounds rounds) {
        return times(reference / rounds.median()) + " (" + number(reference / rounds.worst()) + ")";
    }

    static String times(double ratio) {
        return number(ratio) + "×";
    }

    static String number(double value) {
        return String.format(Locale.ROOT, value >= 100 ? "%.0f" : value >= 10 ? "%.1f" : "%.2f", value);
    }

    static void header(String... titles) {
        row(titles);
        System.out.println("|---".repeat(titles.length) + "|");
    }

    static void row(String... cells) {
        System.out.println("| " + String.join(" | ", cells) + " |");
    }
}
