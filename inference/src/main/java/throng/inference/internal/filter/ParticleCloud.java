package throng.inference.internal.filter;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.UniformRandomProvider;
import throng.internal.ensemble.PausedEvents;
import throng.internal.formula.Formula;
import throng.internal.network.Network;
import throng.internal.replicate.ReplicateState;
import throng.internal.setup.Variable;
import throng.theory.internal.common.Belief;
import throng.theory.internal.common.VariableSummary;

/** A filter's particles at one row, before or after they are weighed. */
final class ParticleCloud implements Belief {
    private final ParticleLikelihood model;
    private final Network network;
    private final Particles particles;
    private final boolean weighted;
    private final Lineages lineages;
    private final double[] slots;
    private double[] cumulative = {};

    ParticleCloud(ParticleLikelihood model, Particles particles, boolean weighted, Lineages lineages, double time) {
        this.model = model;
        this.particles = particles;
        this.weighted = weighted;
        this.lineages = lineages;
        network = model.setup.network();
        slots = new double[network.slots()];
        slots[network.timeSlot()] = time;
    }

    /** Returns a particle's values in an array of all slots, which is reused. */
    double[] values(int particle) {
        particles.read(particle, slots);
        return slots;
    }

    @Override
    public Sample draw(UniformRandomProvider random, boolean withEvents) {
        int particle = weighted ? byWeight(random.nextDouble()) : random.nextInt(particles.size());
        ReplicateState state = withEvents ? particles.state(particle) : null;
        return new Sample(
                values(particle).clone(), state == null ? new byte[0] : PausedEvents.of(state, model.experiment));
    }

    private int byWeight(double uniform) {
        if (cumulative.length == 0) {
            cumulative = particles.weights.clone();
            for (int i = 1; i < cumulative.length; i++) {
                cumulative[i] += cumulative[i - 1];
            }
        }
        double target = (1 - uniform) * cumulative[cumulative.length - 1];
        int found = Arrays.binarySearch(cumulative, target);
        int particle = found < 0 ? -found - 1 : found;
        while (particles.weights[particle] == 0) {
            particle--;
        }
        return particle;
    }

    @Override
    public VariableSummary summarise(int variable, double[] levels) {
        Variable wanted = model.setup.variables().get(variable);
        double[] values = particles.scratch();
        if (wanted.isCount()) {
            for (int particle = 0; particle < values.length; particle++) {
                values[particle] = particles.value(particle, wanted.countSlot());
            }
        } else {
            Formula formula = network.compile(wanted.formula());
            Arrays.setAll(values, particle -> formula.evaluate(values(particle)));
        }
        double[] weights = weighted
                ? particles.weights
                : DoubleStream.generate(() -> 1).limit(values.length).toArray();
        VariableSummary summary = VariableSummary.of(values, weights, levels);
        summary.meanError = lineages.errorOfMean(values, weights, summary.mean);
        return summary;
    }
}
