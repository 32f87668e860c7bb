package throng.bench;

import static throng.bench.Cells.cost;
import static throng.bench.Cells.header;
import static throng.bench.Cells.row;
import static throng.bench.Cells.slowDown;
import static throng.bench.Processes.whole;

import java.util.List;

/** What twins and designs cost, against plain runs. */
final class Questions {
    private Questions() {}

    static void run() {
        header("Model", "Asked", "Seconds", "Time against plain");
        String sirs = "examples/sirs.ant --until 200 --every 1 -n 5000";
        for (String flags : List.of("--versus beta=0.0022", "--sensitivity beta,alpha")) {
            List<Timing> pair = Processes.inTurn(sirs + " " + flags, sirs);
            Rounds seconds = pair.get(0).seconds();
            row(
                    "sirs",
                    "`" + flags + "`",
                    cost(seconds),
                    slowDown(seconds, pair.get(1).seconds().median()));
        }
        // The ranges are narrow, so that both runs have the same number of events.
        String school = "run examples/sir-school.ant --until 20 --every 20";
        Rounds design = whole(
                school + " -n 100 --vary r=uniform(0.00217,0.00219) --vary a=uniform(0.439,0.442) --design sobol:1e5"
                        + " --independent-points",
                3,
                "-Xmx512m");
        double onePoint = whole(school + " -n 1e7", 3, "-Xmx512m").median();
        row(
                "sir-school",
                "A design of 100,000 points of 100, against one of 1e7",
                cost(design),
                slowDown(design, onePoint));
    }
}
