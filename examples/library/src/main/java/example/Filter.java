package example;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import throng.Experiment;
import throng.Points;
import throng.model.Model;
import throng.stepping.CompiledModel;
import throng.stepping.Population;

/** Steps a population by hand: a particle filter that learns a rate of arrivals from three exact counts. */
public final class Filter {
    private static final int PARTICLES = 100_000;

    /** Made-up totals at times 1, 2 and 3. */
    private static final int[] SEEN = {3, 7, 9};

    private Filter() {}

    public static void main(String[] arguments) {
        Model arrivals = Model.builder("arrivals")
                .species("X", 0)
                .parameter("rate", 1)
                .reaction("arrive", "=> X", "rate")
                .build();
        CompiledModel model = CompiledModel.of(Experiment.of(arrivals), "rate");

        // Each particle has a rate of its own, from a flat prior.
        Random random = new Random(1);
        Population particles = model.start(Points.of("rate", random.doubles(PARTICLES, 0, 10).toArray()), 1, 1);

        for (int day = 1; day <= SEEN.length; day++) {
            particles.advanceTo(day);
            double[] fits = particles.get("X == " + SEEN[day - 1]);
            int[] survivors = IntStream.range(0, PARTICLES)
                    .filter(particle -> fits[particle] == 1)
                    .toArray();
            particles.reorder(random.ints(PARTICLES, 0, survivors.length)
                    .map(i -> survivors[i])
                    .toArray());
        }

        // The exact posterior is a gamma distribution, with mean 10/3.
        System.out.printf("Mean rate: %.3f%n", Arrays.stream(particles.get("rate")).average().orElseThrow());
    }
}
