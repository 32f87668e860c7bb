package throng.inference.internal.filter;

import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import throng.InputException;
import throng.inference.internal.problem.Problem;
import throng.internal.catalogue.Methods;
import throng.internal.lanes.LaneKernel;
import throng.internal.methods.CompiledMethod;
import throng.internal.methods.Method;
import throng.internal.network.Network;
import throng.internal.replicate.CompiledExperiment;
import throng.internal.settings.RunSettings;
import throng.internal.setup.PathFunction;
import throng.internal.setup.Setup;

/** A problem's model compiled once for all its particle filters, with the memory and simulators that they pass on. */
public final class ParticleLikelihood implements Likelihood {
    /** The filters under way may take one part in this of the heap. */
    private static final int HEAP_SHARE = 2;

    private static final int BYTES_BESIDE_VALUES = 250;

    final Problem problem;
    final Setup setup;
    final CompiledExperiment experiment;
    final CompiledMethod compiled;

    /** The kernel, if a particle is nothing but its values. */
    final @Nullable LaneKernel plainKernel;

    /** For each {@code incidence}, its slot and that of the counter of which it is a difference. */
    final int[] incidenceSlots;

    final int[] counterSlots;

    /** The parameters that follow from the free names, and stand still along a path. */
    final int[] followingSlots;

    final Queue<FilterThread> idleThreads = new ConcurrentLinkedQueue<>();
    final Queue<Particles> idleParticles = new ConcurrentLinkedQueue<>();

    public ParticleLikelihood(Problem problem) {
        this(problem, problem.settings().get(RunSettings.MAX_EVENTS));
    }

    private ParticleLikelihood(Problem problem, long maxEvents) {
        this.problem = problem;
        setup = problem.openSetup(maxEvents);
        Method method = Methods.choose(setup).method();
        experiment = CompiledExperiment.openEnded(setup, method.exact());
        compiled = CompiledMethod.of(method, experiment);
        plainKernel = compiled.simulators() instanceof LaneKernel kernel && kernel.isPlain() ? kernel : null;
        Network network = setup.network();
        List<PathFunction> incidences = setup.path().of(PathFunction.Kind.INCIDENCE);
        incidenceSlots =
                incidences.stream().mapToInt(each -> network.slot(each.name())).toArray();
        counterSlots = incidences.stream()
                .mapToInt(each -> network.slot(each.nameAs(PathFunction.Kind.FIRED)))
                .toArray();
        Set<String> others = new HashSet<>(network.changingParameters());
        others.addAll(setup.initialValues().randomNames());
        followingSlots = IntStream.range(0, network.timeSlot())
                .filter(slot -> setup.initialValues().varies(slot)
                        && !network.isCount(slot)
                        && !others.contains(network.name(slot)))
                .toArray();
    }

    public CompiledMethod compiled() {
        return compiled;
    }

    @Override
    public Likelihood limitedTo(long maxEvents) {
        return new ParticleLikelihood(problem, maxEvents);
    }

    /** Returns how many particles fit in memory at once. */
    static long mostParticles(Setup setup) {
        long bytes = BYTES_BESIDE_VALUES
                + 2L
                        * Double.BYTES
                        * (setup.network().timeSlot() + setup.network().species());
        return Math.min(
                Runtime.getRuntime().maxMemory() / HEAP_SHARE / bytes,
                Integer.MAX_VALUE / (setup.network().slots() + 1));
    }

    /** Throws an {@link InputException} unless one filter of this size fits in memory. */
    public static void requireRoom(Setup setup, long particles) {
        if (particles > mostParticles(setup)) {
            throw new InputException("A filter of " + particles + " particles does not fit in a heap of "
                    + (Runtime.getRuntime().maxMemory() >> 20) + " MB, which holds " + mostParticles(setup)
                    + ". Lower -n, or allow more memory, as in THRONG_OPTS=-Xmx8g.");
        }
    }

    @Override
    public List<FilterOutcome> evaluate(List<FilterRequest> requests, int threads, Pulse pulse) {
        requests.forEach(request -> requireRoom(problem.setup(), request.particles));
        return new FilterBatch(this, requests, threads, pulse).run();
    }

    Particles particles(int count) {
        Particles found = idleParticles.poll();
        while (found != null && found.size() != count) {
            found = idleParticles.poll();
        }
        return found == null ? new Particles(this, count) : found;
    }

    @Override
    public double vectorShare() {
        double events = idleThreads.stream()
                .mapToDouble(thread -> (double) thread.events)
                .sum();
        return events == 0
                ? 0
                : Math.min(
                        1,
                        idleThreads.stream()
                                        .mapToDouble(thread -> thread.vectorEvents)
                                        .sum()
                                / events);
    }
}
