package throng.theory.internal.common;

import it.unimi.dsi.fastutil.ints.Int2LongAVLTreeMap;
import it.unimi.dsi.fastutil.ints.Int2LongMap;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.util.ArithmeticUtils;
import throng.internal.network.Change;
import throng.internal.network.Network;

/**
 * The sums of counts that no reaction changes, found exactly by sparse elimination in whole numbers. Each law ends in a
 * species that no other law holds, so the species that are eliminated are the last in model order.
 */
public final class ConservationLaws {
    private static final long MOST_OPERATIONS = 30_000_000;

    /** What to say when there is no answer. */
    public static final String GAVE_UP =
            "The search for conservation laws gave up: it is limited to 30 million operations on 64-bit whole numbers.";

    /** A species, by slot and name, and how many times it counts. */
    public record Term(int slot, String name, long weight) {}

    /** A conserved sum, with its terms in model order. */
    public record Law(List<Term> terms) {
        /** Returns the term that the others determine. Its weight is positive. */
        public Term eliminated() {
            return terms.get(terms.size() - 1);
        }

        public double total(double[] values) {
            double total = 0;
            for (Term term : terms) {
                total += (double) term.weight() * values[term.slot()];
            }
            return total;
        }

        /** Returns the sum as in {@code A + 2*B - C}, positive terms first. */
        public String formula() {
            StringBuilder text = new StringBuilder();
            for (int sign = 1; sign >= -1; sign -= 2) {
                for (Term term : terms) {
                    long weight = sign * term.weight();
                    if (weight > 0) {
                        text.append(text.isEmpty() ? "" : sign > 0 ? " + " : " - ");
                        text.append(weight == 1 ? "" : weight + "*").append(term.name());
                    }
                }
            }
            return text.toString();
        }
    }

    private final List<Law> laws;
    private final int[] independent;

    private ConservationLaws(Network network, List<Law> laws) {
        this.laws = List.copyOf(laws);
        BitSet eliminated = new BitSet();
        laws.forEach(law -> eliminated.set(law.eliminated().slot()));
        independent = Arrays.stream(Formulas.countSlots(network))
                .filter(slot -> !eliminated.get(slot))
                .toArray();
    }

    /** Returns the laws, or nothing if the search {@linkplain #GAVE_UP gave up}. */
    public static Optional<ConservationLaws> of(Network network) {
        try {
            Candidates candidates = new Candidates(network);
            for (int reaction = 0; reaction < network.reactions(); reaction++) {
                candidates.respect(network.change(reaction));
            }
            return Optional.of(new ConservationLaws(network, candidates.reduce(network)));
        } catch (ArithmeticException tooLarge) {
            return Optional.empty();
        }
    }

    public List<Law> laws() {
        return laws;
    }

    /** Returns the slots of the counts that are not eliminated. */
    public int[] independent() {
        return independent.clone();
    }

    /** A basis of the sums that the reactions so far conserve. It starts with each species on its own. */
    private static final class Candidates {
        private final Int2LongMap[] sums;
        private final IntSet[] holders;
        private long operations;

        Candidates(Network network) {
            sums = new Int2LongMap[network.species()];
            holders = new IntSet[network.species()];
            for (int slot = 0; slot < sums.length; slot++) {
                sums[slot] = new Int2LongOpenHashMap(2);
                holders[slot] = new IntOpenHashSet(2);
                if (network.isCount(slot)) {
                    put(slot, slot, 1);
                }
            }
        }

        void respect(Change change) {
            Int2LongMap gains = new Int2LongAVLTreeMap();
            for (int i = 0; i < change.size(); i++) {
                for (int sum : holders[change.species(i)].toIntArray()) {
                    long gain = Math.multiplyExact(change.amount(i), sums[sum].get(change.species(i)));
                    gains.put(sum, Math.addExact(gains.get(sum), gain));
                    spend(1);
                }
            }
            int[] broken = gains.keySet()
                    .intStream()
                    .filter(sum -> gains.get(sum) != 0)
                    .toArray();
            int pivot = shortest(broken, new BitSet());
            if (pivot >= 0) {
                for (int sum : broken) {
                    cancel(sum, gains.get(sum), pivot, gains.get(pivot));
                }
                for (int slot : sums[pivot].keySet().toIntArray()) {
                    put(pivot, slot, 0);
                }
            }
        }

        /** Brings the sums to reduced echelon form, from the last species back. */
        List<Law> reduce(Network network) {
            BitSet settled = new BitSet();
            List<Integer> order = new ArrayList<>();
            for (int slot = sums.length - 1; slot >= 0; slot--) {
                int[] holding = holders[slot].toIntArray();
                int pivot = shortest(holding, settled);
                if (pivot >= 0) {
                    settled.set(pivot);
                    order.add(pivot);
                    for (int sum : holding) {
                        cancel(sum, sums[sum].get(slot), pivot, sums[pivot].get(slot));
                    }
                }
            }
            List<Law> laws = new ArrayList<>();
            for (int i = order.size() - 1; i >= 0; i--) {
                Int2LongMap sum = sums[order.get(i)];
                int[] slots = sum.keySet().intStream().sorted().toArray();
                long divisor = commonDivisor(sum) * Long.signum(sum.get(slots[slots.length - 1]));
                laws.add(new Law(Arrays.stream(slots)
                        .mapToObj(slot -> new Term(slot, network.name(slot), sum.get(slot) / divisor))
                        .toList()));
            }
            return laws;
        }

        private int shortest(int[] among, BitSet except) {
            int best = -1;
            for (int sum : among) {
                if (!except.get(sum) && (best < 0 || sums[sum].size() < sums[best].size())) {
                    best = sum;
                }
            }
            return best;
        }

        /** Combines a sum with the pivot so that something that they have in these amounts cancels. */
        private void cancel(int sum, long amount, int pivot, long pivotAmount) {
            if (sum == pivot) {
                return;
            }
            long divisor = ArithmeticUtils.gcd(amount, pivotAmount) * Long.signum(pivotAmount);
            long scale = pivotAmount / divisor;
            if (scale != 1) {
                sums[sum].replaceAll((slot, weight) -> Math.multiplyExact(weight, scale));
                spend(sums[sum].size());
            }
            for (Int2LongMap.Entry term : sums[pivot].int2LongEntrySet()) {
                long taken = Math.multiplyExact(term.getLongValue(), amount / divisor);
                put(sum, term.getIntKey(), Math.subtractExact(sums[sum].get(term.getIntKey()), taken));
            }
            if (scale != 1) {
                long common = commonDivisor(sums[sum]);
                sums[sum].replaceAll((slot, weight) -> weight / common);
            }
        }

        private static long commonDivisor(Int2LongMap sum) {
            return sum.values().longStream().reduce(0, ArithmeticUtils::gcd);
        }

        private void put(int sum, int slot, long weight) {
            spend(1);
            if (weight == 0) {
                sums[sum].remove(slot);
                holders[slot].remove(sum);
            } else {
                sums[sum].put(slot, weight);
                holders[slot].add(sum);
            }
        }

        private void spend(int count) {
            operations += count;
            if (operations > MOST_OPERATIONS) {
                throw new ArithmeticException(GAVE_UP);
            }
        }
    }
}
