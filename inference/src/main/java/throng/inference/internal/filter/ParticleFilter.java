package throng.inference.internal.filter;

import java.util.Arrays;
import java.util.function.Consumer;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;
import throng.InputException;
import throng.SimulationException;
import throng.inference.internal.problem.RowDensity;
import throng.internal.lanes.PlainTile;
import throng.internal.random.RandomStream;
import throng.internal.random.Streams;
import throng.internal.replicate.Replicate;

/**
 * One bootstrap particle filter (Gordon, Salmond and Smith, 1993, doi:10.1049/ip-f-2.1993.0015): simulate every particle
 * to the next row, weigh it by the row's density, and resample. The product of the mean weights is an unbiased estimate
 * of the likelihood (Del Moral, 2004, doi:10.1007/978-1-4684-9393-1). It needs only simulation, but many particles where
 * a row is precise or surprising.
 *
 * <p>Any threads may simulate its particles. Each has a stream of its own in each row, and the sums run in order.
 */
final class ParticleFilter {
    /** With a total weight outside this range, the weights are worked out again from their logarithms. */
    private static final double LEAST_TOTAL = 1e-150;

    private static final double GREATEST_TOTAL = 1e150;

    /** The particles' own streams have the point 0. */
    static final int RESAMPLING_STREAM = 1;

    final int number;
    final Particles particles;
    final FilterRequest request;
    private final ParticleLikelihood model;
    private final double[] initialValues;
    private final Lineages lineages;
    private int row;
    private double[] rowTime;
    private double timeBefore;
    private double logLikelihood;
    private long events;
    private long mostEvents;

    /** The first particle not yet handed to a thread. Guarded by the batch. */
    int unclaimed;

    private int unsettled;
    private volatile int firstFailed = Integer.MAX_VALUE;
    private String failure = "";

    /** Throws an {@link InputException} if the values make a count impossible. */
    ParticleFilter(ParticleLikelihood model, FilterRequest request, int number) {
        this.model = model;
        this.request = request;
        this.number = number;
        initialValues = model.setup.initialValues().at(request.values, rounded -> {});
        particles = model.particles(request.particles);
        lineages = new Lineages(request.particles);
        unsettled = request.particles;
        timeBefore = model.setup.grid().start();
        rowTime = new double[] {model.problem.data().times()[0]};
    }

    /** Makes a replicate one of the particles, on its way to the next row. */
    void assign(Replicate replicate, int particle, RandomStream scratch) {
        if (row == 0) {
            replicate.assignNew(request.seed, particle, initialValues, rowTime);
        } else {
            replicate.assignCopy(request.seed, particle, row + 1L, particles.parent(particle), rowTime);
        }
        if (request.swarm != null) {
            perturb(request.swarm, particle, replicate.values(), scratch);
        }
    }

    /** Does the same for a plain model. The drawer of random initial values reads the scratch stream. */
    void assign(PlainTile.Piece piece, int particle, RandomStream scratch, Consumer<double[]> drawer) {
        piece.seed = request.seed;
        piece.number = particle;
        piece.piece = row == 0 ? 0 : row + 1L;
        piece.from = timeBefore;
        piece.until = rowTime[0];
        if (row == 0) {
            System.arraycopy(initialValues, 0, piece.values, 0, initialValues.length);
        } else {
            particles.readParent(particle, piece.values);
        }
        if (request.swarm != null) {
            perturb(request.swarm, particle, piece.values, scratch);
        }
        if (row == 0 && model.setup.initialValues().isRandom()) {
            scratch.restart(request.seed, 0, particle, Streams.EXTRAS);
            drawer.accept(piece.values);
        }
    }

    private void perturb(ParameterSwarm swarm, int particle, double[] values, RandomStream scratch) {
        scratch.restart(request.seed, RESAMPLING_STREAM + 1, particle, row);
        double[] own = model.setup
                .initialValues()
                .at(swarm.perturb(row, particle, particles.parents[particle], scratch), rounded -> {});
        if (row == 0) {
            System.arraycopy(own, 0, values, 0, own.length);
        }
        for (int slot : model.followingSlots) {
            values[slot] = own[slot];
        }
    }

    /** Keeps and weighs a particle that has reached the row, given the values of all its slots. */
    void arrive(int particle, double[] values, RowDensity density) {
        for (int i = 0; i < model.incidenceSlots.length; i++) {
            int counter = model.counterSlots[i];
            values[model.incidenceSlots[i]] =
                    values[counter] - (row == 0 ? 0 : particles.parentValue(particle, counter));
        }
        particles.logWeights[particle] = density.logDensity(row, values);
        particles.weights[particle] = density.density();
        particles.write(particle, values);
    }

    /** Words a particle's fault. */
    void fail(int particle, SimulationException fault) {
        fail(
                particle,
                "Particle " + particle + " failed on its way to "
                        + model.problem.data().describe(row) + ". "
                        + String.valueOf(fault.getMessage())
                                .replace("shorten --until, add --stop-when,", "narrow the values tried,"));
    }

    /** The lowest particle's failure is the one reported, so that it is the same on any threads. */
    synchronized void fail(int particle, String why) {
        if (particle < firstFailed) {
            firstFailed = particle;
            failure = why;
        }
    }

    boolean needs(int particle) {
        return particle < firstFailed;
    }

    /** Takes back some particles, and returns whether they were the row's last. */
    synchronized boolean settle(int count, long firings, long mostFirings) {
        events += firings;
        mostEvents = Math.max(mostEvents, mostFirings);
        unsettled -= count;
        return unsettled == 0;
    }

    /** Ends a row whose particles are all settled. Returns null if another follows. */
    synchronized @Nullable FilterOutcome endRow(RowDensity density, RandomStream random) {
        if (firstFailed < Integer.MAX_VALUE) {
            return FilterOutcome.failed(failure);
        }
        FilterWatcher watcher = request.watcher;
        if (watcher != null) {
            watcher.predicted(row, cloud(false), model.setup, density);
        }
        double total = totalWeight();
        double shift = 0;
        if (!(total > LEAST_TOTAL && total < GREATEST_TOTAL)) {
            shift = weighFromLogarithms();
            if (shift == Double.NEGATIVE_INFINITY && request.forgiving) {
                shift = weighByDistance(density);
            }
            if (shift == Double.NEGATIVE_INFINITY) {
                if (watcher != null) {
                    watcher.impossible(row, cloud(false));
                }
                return new FilterOutcome(shift, Double.NaN, events, mostEvents, null);
            }
            total = totalWeight();
        }
        double term = shift + FastMath.log(total / particles.size());
        logLikelihood += term;
        if (watcher != null) {
            watcher.filtered(row, term, effectiveSize(total), cloud(true), model.setup);
        }
        boolean last = row + 1 == model.problem.data().rows();
        double error = last ? lineages.errorOfLogLikelihood(particles.weights, total) : Double.NaN;
        random.restart(request.seed, RESAMPLING_STREAM, row, 0);
        particles.resample(total, random.nextDouble());
        lineages.follow(particles.parents);
        if (request.swarm != null) {
            request.swarm.endRow(last, particles.parents);
        }
        if (last) {
            return new FilterOutcome(logLikelihood, error, events, mostEvents, null);
        }
        timeBefore = rowTime[0];
        rowTime = new double[] {model.problem.data().times()[++row]};
        unsettled = particles.size();
        return null;
    }

    private ParticleCloud cloud(boolean weighted) {
        return new ParticleCloud(model, particles, weighted, lineages, rowTime[0]);
    }

    private double totalWeight() {
        double total = 0;
        for (double weight : particles.weights) {
            total += weight;
        }
        return total;
    }

    private double effectiveSize(double total) {
        double squares = 0;
        for (double weight : particles.weights) {
            squares += weight * weight;
        }
        return Math.min(particles.size(), total * total / squares);
    }

    /** Makes the greatest weight 1, and returns its logarithm. */
    private double weighFromLogarithms() {
        double greatest = Arrays.stream(particles.logWeights).max().orElseThrow();
        if (greatest > Double.NEGATIVE_INFINITY) {
            Arrays.setAll(particles.weights, particle -> FastMath.exp(particles.logWeights[particle] - greatest));
        }
        return greatest;
    }

    /** The penalty makes a miss by all worse than a hit by one. */
    private double weighByDistance(RowDensity density) {
        ParticleCloud cloud = cloud(false);
        double penalty = FastMath.log(particles.size()) + 1;
        Arrays.setAll(particles.logWeights, particle -> -penalty - density.distance(row, cloud.values(particle)));
        return weighFromLogarithms();
    }
}
