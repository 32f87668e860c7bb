package throng.internal.lanes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static throng.testing.Results.assertSameBits;

import org.junit.jupiter.api.Test;
import throng.Experiment;
import throng.Kernel;
import throng.Points;
import throng.SimulationException;
import throng.internal.access.Experiments;
import throng.internal.ensemble.Execution;
import throng.internal.ensemble.Plan;
import throng.internal.replicate.Replicate;
import throng.internal.replicate.ReplicateSource;
import throng.internal.setup.Setup;
import throng.model.Model;
import throng.testing.SampleModels;

class RunawayCheckTest {
    /** Counts firings, which stand for time without a clock. */
    private static final class CountingSource implements ReplicateSource {
        private final double[] initial;
        private long begun;
        long failed = Long.MAX_VALUE;
        long mostInFlight;

        CountingSource(Setup setup) {
            initial = setup.initialValues().at(0, notice -> {});
        }

        @Override
        public boolean next(Replicate replicate) {
            if (failed != Long.MAX_VALUE) {
                return false;
            }
            replicate.assign(0, begun++, initial);
            return true;
        }

        @Override
        public void finished(Replicate replicate, long events) {}

        @Override
        public void failed(Replicate replicate, SimulationException fault) {
            failed = Math.min(failed, replicate.number());
        }

        @Override
        public boolean dropIfUseless(Replicate replicate) {
            return replicate.number() > failed;
        }

        @Override
        public boolean checkIn(long eventsInFlight) {
            mostInFlight = Math.max(mostInFlight, eventsInFlight);
            return true;
        }
    }

    @Test
    void oneReplicateReachesTheLimitWhileTheOthersWait() {
        Model model = Model.builder("growth")
                .species("X", 50)
                .reaction("birth", "X => 2 X", "2 * X")
                .reaction("death", "X =>", "X")
                .build();
        long limit = 5_000_000;
        Setup setup = Experiments.setup(Experiment.of(model)
                .until(100)
                .seed(1)
                .maxEvents(limit)
                .replicates(8)
                .threads(1)
                .kernel(Kernel.SCALAR));
        CountingSource source = new CountingSource(setup);
        Execution.of(new Plan(setup)).simulators().get().run(source);
        assertEquals(0, source.failed);
        assertEquals((double) limit + 7 * (1 << 20), (double) source.mostInFlight, 0.02 * limit);
    }

    /** With a thread each, no replicate is run ahead of another. */
    @Test
    void longReplicatesThatDoEndKeepTheirPaths() {
        Experiment experiment = Experiment.of(SampleModels.births("k * (1 + time)")
                        .parameter("k", 1)
                        .event("halve", "time > 0.9", "k", "k / 2")
                        .build())
                .sweep(Points.of("k", 1e6, 1.1e6))
                .until(1)
                .seed(1)
                .maxEvents(3_000_000)
                .replicates(2)
                .keep(2)
                .kernel(Kernel.SCALAR);
        assertSameBits(experiment.threads(4).run(), experiment.threads(1).run());
    }
}
