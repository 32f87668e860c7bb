package example;

import throng.Experiment;
import throng.Result;
import throng.Table;
import throng.model.Model;

/** Builds a model in code, runs it with a statistic of its own, then cancels a run that is far too long. */
public final class Outbreak {
    private Outbreak() {}

    public static void main(String[] arguments) {
        Model school = Model.builder("school")
                .species("S", 762)
                .species("I", 1)
                .species("R", 0)
                .parameter("r", 0.00218)
                .parameter("a", 0.44036)
                .reaction("infection", "S + I => 2 I", "r * S * I")
                .reaction("recovery", "I => R", "a * I")
                .build();
        Experiment experiment = Experiment.of(school).until(20).every(0.5).seed(1);

        Result result = experiment.replicates(100_000).statistic(new Peak("I")).run(progress -> {
            System.err.printf("%d of %d replicates%n", progress.replicates(), progress.total());
            return true;
        });
        Table day6 = result.table("moments").where("variable", "I").where("time", 6);
        System.out.printf("Ill on day 6: %.1f +- %.1f%n", day6.number("mean"), day6.number("mean_se"));
        System.out.printf("Mean peak: %.1f%n", result.table("peak").number("mean"));

        Result cancelled = experiment.replicates(1_000_000_000_000L).run(progress -> progress.seconds() < 0.5);
        System.out.printf(
                "Complete: %s, after %.0f replicates%n",
                cancelled.complete(), cancelled.table("moments").number(0, "n"));
    }
}
