package throng.theory.internal.lna;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import throng.SimulationException;
import throng.internal.network.Change;
import throng.internal.network.LawFaults;
import throng.internal.network.Network;
import throng.internal.network.UndefinedLaws;
import throng.internal.notes.ReaderNotes;
import throng.model.Reaction;
import throng.theory.internal.common.Formulas;
import throng.theory.internal.common.PredictedTables;
import throng.theory.internal.common.Stage;

/** With stoichiometry N and propensities a: the drift N a, its Jacobian, and the diffusion N diag(a) Nᵀ. Immutable. */
final class Kinetics {
    private static final int POWER_ITERATIONS = 16;

    /** A rate below zero by less than this share of its greatest value is put down to the integrator's error. */
    private static final double NEGLIGIBLE_RATE = 1e-6;

    private final Network network;
    private final int[] slots;
    private final Gradients laws;
    private final int[][] changed;
    private final double[][] amounts;
    private final BitSet driving = new BitSet();
    private final Set<String> twoWay;
    /** The reactions from this one on only add up an integral: they have no noise, and may run backwards. */
    private final int firstIntegral;

    private final BitSet integrals = new BitSet();

    Kinetics(Network network, int integralCount) {
        firstIntegral = network.reactions() - integralCount;
        this.network = network;
        slots = Formulas.countSlots(network);
        twoWay = ReaderNotes.of(network.model()).directionsOfOneLaw();
        // The guards of --below-zero block are steps, which mean nothing between whole numbers.
        laws = new Gradients(
                network,
                network.model().reactions().stream().map(Reaction::propensity).toList());
        changed = new int[network.reactions()][];
        amounts = new double[network.reactions()][];
        for (int reaction = 0; reaction < changed.length; reaction++) {
            Change change = network.change(reaction);
            Arrays.stream(laws.pattern(reaction)).forEach(driving::set);
            changed[reaction] = IntStream.range(0, change.size())
                    .map(i -> index(change.species(i)))
                    .toArray();
            amounts[reaction] = IntStream.range(0, change.size())
                    .mapToDouble(i -> (double) change.amount(i))
                    .toArray();
            if (reaction >= firstIntegral) {
                integrals.set(changed[reaction][0]);
            }
        }
    }

    Network network() {
        return network;
    }

    /** Returns whether every law is linear in the counts, which makes the means and covariances exact. */
    boolean isLinear() {
        return laws.isLinear();
    }

    boolean isIntegral(int count) {
        return integrals.get(count);
    }

    boolean drivesAReaction(int count) {
        return driving.get(count);
    }

    /** Returns the number of counts. */
    int size() {
        return slots.length;
    }

    /** Returns the place among the counts of a species' slot. */
    int index(int slot) {
        return Arrays.binarySearch(slots, slot);
    }

    String name(int index) {
        return network.name(slots[index]);
    }

    double[] counts(double[] values) {
        return Arrays.stream(slots).mapToDouble(slot -> values[slot]).toArray();
    }

    Evaluator in(Stage stage) {
        return new Evaluator(stage);
    }

    /** The kinetics at one state after another, for one thread. */
    final class Evaluator {
        private final Stage stage;
        private final Gradients.Evaluator evaluator;
        private final double[] greatestRates = new double[network.reactions()];
        private final BitSet undefined = new BitSet();
        private double[] rates = new double[0];

        private Evaluator(Stage stage) {
            this.stage = stage;
            evaluator = laws.evaluator(stage.values(), network.timeSlot());
        }

        Kinetics kinetics() {
            return Kinetics.this;
        }

        /** Turns to a state, whose first entries are the counts. */
        Evaluator at(double time, double[] state) {
            rates = evaluator.evaluate(stage.clock(time), state);
            undefined.clear();
            for (int reaction = 0; reaction < rates.length; reaction++) {
                if (!Double.isFinite(rates[reaction]) && lacksAReactant(reaction)) {
                    rates[reaction] = 0;
                    undefined.set(reaction);
                }
            }
            return this;
        }

        /** As in a run, a law that is undefined while a reactant is used up is 0. */
        private boolean lacksAReactant(int index) {
            return UndefinedLaws.needs(network.model().reactions().get(index), twoWay).entrySet().stream()
                    .anyMatch(need -> evaluator.values()[network.slot(need.getKey())] <= need.getValue() - 1.0);
        }

        private void differentiate() {
            evaluator.differentiate();
            undefined.stream().forEach(reaction -> Arrays.fill(evaluator.slopes(reaction), 0));
        }

        /**
         * Throws what a run would if a law is negative in a state. One that is negative only between whole numbers, as
         * X*(X - 1) is, passes.
         */
        void requireNoNegativeRate(double time, double[] state) {
            at(time, state);
            BitSet suspects = new BitSet();
            for (int reaction = 0; reaction < firstIntegral; reaction++) {
                greatestRates[reaction] = Math.max(greatestRates[reaction], rates[reaction]);
                suspects.set(reaction, rates[reaction] < -NEGLIGIBLE_RATE * greatestRates[reaction]);
            }
            if (suspects.isEmpty()) {
                return;
            }
            at(time, Arrays.stream(state, 0, slots.length).map(Math::rint).toArray());
            for (int reaction : suspects.stream().toArray()) {
                if (rates[reaction] < 0) {
                    throw new SimulationException("The equations cannot be followed to time "
                            + PredictedTables.rounded(time) + ". " + describe(reaction));
                }
            }
        }

        private String describe(int reaction) {
            return LawFaults.describe(network, reaction, rates[reaction], evaluator.values());
        }

        /** Writes the drift to the first entries of an array. */
        void drift(double[] drift) {
            Arrays.fill(drift, 0, slots.length, 0);
            for (int reaction = 0; reaction < rates.length; reaction++) {
                for (int i = 0; i < changed[reaction].length; i++) {
                    drift[changed[reaction][i]] += amounts[reaction][i] * rates[reaction];
                }
            }
        }

        /** Overwrites a matrix with the Jacobian, and returns the largest term in it, against which it is rounded. */
        double jacobian(DMatrixRMaj jacobian) {
            differentiate();
            jacobian.zero();
            double largest = 0;
            for (int reaction = 0; reaction < rates.length; reaction++) {
                int[] pattern = laws.pattern(reaction);
                double[] slopes = evaluator.slopes(reaction);
                for (int i = 0; i < changed[reaction].length; i++) {
                    int row = changed[reaction][i] * slots.length;
                    for (int k = 0; k < pattern.length; k++) {
                        double term = amounts[reaction][i] * slopes[k];
                        jacobian.data[row + pattern[k]] += term;
                        largest = Math.abs(term) > largest ? Math.abs(term) : largest;
                    }
                }
            }
            return largest;
        }

        /** Overwrites a matrix with the diffusion. A law such as X*(X - 1) dips below zero between whole numbers. */
        void diffusion(DMatrixRMaj diffusion) {
            diffusion.zero();
            for (int reaction = 0; reaction < firstIntegral; reaction++) {
                double rate = Math.max(0, rates[reaction]);
                for (int i = 0; i < changed[reaction].length; i++) {
                    for (int j = 0; j < changed[reaction].length; j++) {
                        diffusion.data[changed[reaction][i] * slots.length + changed[reaction][j]] +=
                                amounts[reaction][i] * amounts[reaction][j] * rate;
                    }
                }
            }
        }

        /** Estimates the Jacobian's spectral radius by the power method, without forming the matrix. */
        double fastestRate() {
            differentiate();
            double[] vector = new double[slots.length];
            Arrays.setAll(vector, i -> StrictMath.cos(1.0 + 2.0 * i * i));
            double growth = 0;
            for (int round = 0; round < POWER_ITERATIONS; round++) {
                double[] image = timesJacobian(vector);
                double length = Math.sqrt(Arrays.stream(image).map(x -> x * x).sum());
                if (!(length > 0 && Double.isFinite(length))) {
                    return 0;
                }
                growth += round < POWER_ITERATIONS / 2 ? 0 : StrictMath.log(length);
                Arrays.setAll(vector, i -> image[i] / length);
            }
            return StrictMath.exp(2 * growth / POWER_ITERATIONS);
        }

        private double[] timesJacobian(double[] vector) {
            double[] image = new double[slots.length];
            for (int reaction = 0; reaction < rates.length; reaction++) {
                int[] pattern = laws.pattern(reaction);
                double change = 0;
                for (int k = 0; k < pattern.length; k++) {
                    change += evaluator.slopes(reaction)[k] * vector[pattern[k]];
                }
                for (int i = 0; i < changed[reaction].length; i++) {
                    image[changed[reaction][i]] += amounts[reaction][i] * change;
                }
            }
            return image;
        }

        /** Describes the first reaction whose propensity is not a number of at least {@code least}. */
        Optional<String> badRate(double least) {
            for (int reaction = 0; reaction < rates.length; reaction++) {
                if (!((rates[reaction] >= least || reaction >= firstIntegral) && Double.isFinite(rates[reaction]))) {
                    return Optional.of(describe(reaction));
                }
            }
            return Optional.empty();
        }

        /** Describes the first reaction whose law has no finite slope. */
        Optional<String> badSlope() {
            differentiate();
            return IntStream.range(0, rates.length)
                    .filter(reaction ->
                            !Arrays.stream(evaluator.slopes(reaction)).allMatch(Double::isFinite))
                    .mapToObj(reaction -> Formulas.fault(
                            network,
                            reaction,
                            evaluator.values(),
                            "has no finite derivative",
                            "Start from other counts, or use --method ode or master."))
                    .findFirst();
        }
    }
}
