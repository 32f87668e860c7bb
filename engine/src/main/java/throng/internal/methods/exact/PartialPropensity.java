package throng.internal.methods.exact;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import throng.internal.laws.FactoredLaws;
import throng.internal.laws.PartialPropensities;
import throng.internal.laws.ReactionTable;
import throng.internal.methods.Method;
import throng.internal.network.Intervals;
import throng.internal.network.Network;
import throng.internal.random.Ziggurat;
import throng.internal.replicate.Stepper;
import throng.internal.settings.RunSettings;
import throng.internal.setup.Setup;
import throng.internal.structures.Adjacency;
import throng.internal.structures.WorkCounts;
import throng.model.Expr;
import throng.model.Reaction;

/**
 * The sorting partial-propensity direct method, SPDM (Ramaswamy, González-Segredo and Sbalzarini, 2009,
 * doi:10.1063/1.3154624). Reactions are grouped in rows by a count that is a factor of their laws (see {@link
 * PartialPropensities}). A linear search finds the row and a second the reaction, and both move up one place when it
 * fires. A step's cost grows with the species, not the reactions, so it wins where most species react with most others.
 * It takes only mass action up to second order. Draws one uniform and one exponential for each firing.
 *
 * <p>Departures from the paper: a partial propensity is multiplied out when a search reaches it, so an update touches
 * only the sums of rows; those sums and the total are added up afresh before their rounding error can pass 2⁻³⁷ of
 * them; and each replicate starts from model order, so that its path depends on no other.
 */
public final class PartialPropensity implements Method {
    public static final String NAME = "partial-propensity";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public boolean exact() {
        return true;
    }

    @Override
    public Optional<String> refusal(Setup setup) {
        Optional<String> refusal = refusal(setup.network());
        return setup.settings().uses(RunSettings.BELOW_ZERO)
                ? refusal.map(reason -> reason + " A law that --below-zero block must cut off is not of that form.")
                : refusal;
    }

    /** Takes the model's own laws. What must be factored of one that follows the clock is its bound. */
    public static Optional<String> refusal(Network own) {
        Network simulated = own;
        if (own.laws().stream().anyMatch(own::dependsOnTime)) {
            Intervals intervals = Intervals.overWindow(own);
            List<Expr> bounds =
                    own.laws().stream().map(law -> intervals.of(law).high()).toList();
            simulated = own.with(intervals.rules(), bounds);
        }
        int[] refused = FactoredLaws.unfactorable(simulated).toArray();
        if (refused.length == 0) {
            return Optional.empty();
        }
        Reaction reaction = own.model().reactions().get(refused[0]);
        String others = refused.length == 1 ? "" : ", nor those of " + (refused.length - 1) + " more";
        String clock = own.dependsOnTime(own.law(refused[0])) ? " If k follows the clock, write all of it first." : "";
        return Optional.of(reaction.origin()
                .locate("--method " + NAME + " cannot factor the law of reaction '" + reaction.name() + "'" + others
                        + ". It takes only k, k * A, k * A * B and k * A * (A - 1), where k reads no count." + clock
                        + " Use another method, such as " + RssaCr.NAME + "."));
    }

    @Override
    public Stepper.Factory prepare(Network network, Setup setup) {
        ReactionTable table = new ReactionTable(FactoredLaws.withRulesOpened(network));
        PartialPropensities partials = new PartialPropensities(table);
        return new Stepper.Factory() {
            @Override
            public Stepper create(double[] values, UniformRandomProvider random) {
                return new PartialStepper(table, partials, values, random);
            }

            @Override
            public int slots() {
                return table.graph.slots();
            }
        };
    }

    private static final class PartialStepper implements Stepper {
        /** Errors are in units of 2⁻⁵³: the sum of the sizes of all results rounded since a sum was added up. */
        private static final double MOST_ROUNDING_ERROR = 0x1p16;

        private final ReactionTable table;
        private final PartialPropensities partials;
        private final double[] values;
        private final UniformRandomProvider random;

        /** The entries of all rows, in search order. An entry's partial propensity is coefficient × (partner − offset). */
        private final int[] reactions;

        private final double[] coefficients;
        private final int[] partners;
        private final byte[] offsets;

        /** For each link, what one more of its partner adds to its row's sum. */
        private final double[] slopes;

        /** For each row, the sum of its partial propensities, that sum's error, and its place in the search order. */
        private final double[] sums;

        private final double[] errors;
        private final int[] places;

        /** For each place, the row there and its propensity: its sum times its owner's count. */
        private final int[] order;

        private final double[] rates;

        /** These are left out of the sums. Their laws are sound only while they are zero. */
        private final IntArrayList withNegativeCoefficients = new IntArrayList();

        private double total;
        private double totalError;
        private int chosenPlace;
        private int chosenEntry;

        PartialStepper(
                ReactionTable table, PartialPropensities partials, double[] values, UniformRandomProvider random) {
            this.table = table;
            this.partials = partials;
            this.values = values;
            this.random = random;
            reactions = new int[table.reactions];
            coefficients = new double[table.reactions];
            partners = new int[table.reactions];
            offsets = new byte[table.reactions];
            slopes = new double[partials.links.items.length];
            int rows = partials.owners.length;
            sums = new double[rows];
            errors = new double[rows];
            places = new int[rows];
            order = new int[rows];
            rates = new double[rows];
        }

        @Override
        public void start(double time, double end, double[] kept) {
            System.arraycopy(partials.rows.items, 0, reactions, 0, reactions.length);
            for (int row = 0; row < order.length; row++) {
                order[row] = row;
                places[row] = row;
            }
            restart(time);
        }

        @Override
        public void restart(double time) {
            table.graph.evaluateAll(values);
            Arrays.fill(slopes, 0);
            withNegativeCoefficients.clear();
            for (int entry = 0; entry < reactions.length; entry++) {
                int reaction = reactions[entry];
                double coefficient = values[table.coefficient(reaction)];
                if (!Double.isFinite(coefficient)) {
                    throw new BadPropensity();
                }
                if (coefficient < 0) {
                    withNegativeCoefficients.add(reaction);
                    coefficient = 0;
                }
                coefficients[entry] = coefficient;
                partners[entry] = partials.partners[reaction];
                offsets[entry] = (byte) table.offset(reaction);
                if (partials.linkOf[reaction] != PartialPropensities.NONE) {
                    slopes[partials.linkOf[reaction]] += coefficient;
                }
            }
            for (int row = 0; row < sums.length; row++) {
                addUpRow(row);
                rates[places[row]] = rateOf(row);
            }
            addUpTotal();
            checkNegativeCoefficients();
        }

        private double partial(int entry) {
            return coefficients[entry] * (values[partners[entry]] - offsets[entry]);
        }

        private void addUpRow(int row) {
            double sum = 0;
            for (int entry = partials.rows.start[row], end = partials.rows.start[row + 1]; entry < end; entry++) {
                sum += partial(entry);
            }
            sums[row] = sum;
            errors[row] = 0;
            WorkCounts.addUpdates(partials.rows.size(row));
        }

        /** The sum of a row whose owner is absent counts for nothing, so its error can wait. */
        private double rateOf(int row) {
            double count = values[partials.owners[row]];
            if (count == 0) {
                return 0;
            }
            if (!(errors[row] <= MOST_ROUNDING_ERROR * sums[row])) {
                addUpRow(row);
            }
            return count * sums[row];
        }

        private void addUpTotal() {
            double sum = 0;
            for (double rate : rates) {
                sum += rate;
            }
            if (!(sum < Double.POSITIVE_INFINITY)) {
                throw new BadPropensity();
            }
            total = sum;
            totalError = 0;
        }

        private void checkNegativeCoefficients() {
            for (int i = 0; i < withNegativeCoefficients.size(); i++) {
                if (table.factors(withNegativeCoefficients.getInt(i), values) != 0) {
                    throw new BadPropensity();
                }
            }
        }

        @Override
        public double propose(double time, double limit) {
            while (total > 0) {
                if (search(random.nextDouble() * total)) {
                    return time + Ziggurat.exponential(random) / total;
                }
                addUpTotal();
            }
            return Double.POSITIVE_INFINITY;
        }

        /** Returns false if rounding has carried the point past the last row, or past the last entry of its row. */
        private boolean search(double point) {
            double left = point;
            int place = 0;
            while (place < rates.length && left >= rates[place]) {
                left -= rates[place++];
            }
            if (place == rates.length) {
                return false;
            }
            int row = order[place];
            int first = partials.rows.start[row];
            left /= values[partials.owners[row]];
            for (int entry = first, end = partials.rows.start[row + 1]; entry < end; entry++) {
                left -= partial(entry);
                if (left < 0) {
                    chosenPlace = place;
                    chosenEntry = entry;
                    WorkCounts.addSearchSteps(place + entry - first + 2);
                    return true;
                }
            }
            addUpRow(row);
            rates[place] = rateOf(row);
            return false;
        }

        @Override
        public int reaction() {
            return reactions.length == 0 ? 0 : reactions[chosenEntry];
        }

        @Override
        public long commit() {
            int reaction = reactions[chosenEntry];
            if (!table.allows(reaction, 1, values)) {
                table.apply(reaction, 1, values);
                throw new BelowZero(reaction);
            }
            Adjacency changes = table.changes;
            for (int i = changes.start[reaction]; i < changes.start[reaction + 1]; i++) {
                change(changes.items[i], table.amounts[i]);
            }
            promote();
            if (!(totalError / MOST_ROUNDING_ERROR < total)) {
                addUpTotal();
            }
            checkNegativeCoefficients();
            return 1;
        }

        /** Counts change one at a time, so that a row added up on the way takes in no change twice. */
        private void change(int species, double amount) {
            values[species] += amount;
            Adjacency links = partials.links;
            for (int link = links.start[species], end = links.start[species + 1]; link < end; link++) {
                int row = links.items[link];
                double difference = slopes[link] * amount;
                double sum = sums[row] + difference;
                sums[row] = sum;
                errors[row] += Math.abs(sum) + Math.abs(difference);
                if (values[partials.owners[row]] != 0) {
                    renewRate(row);
                }
            }
            WorkCounts.addUpdates(links.size(species));
            if (partials.rowOf[species] != PartialPropensities.NONE) {
                renewRate(partials.rowOf[species]);
                WorkCounts.addUpdates(1);
            }
        }

        private void renewRate(int row) {
            double rate = rateOf(row);
            double difference = rate - rates[places[row]];
            rates[places[row]] = rate;
            total += difference;
            totalError += Math.abs(total) + Math.abs(difference);
        }

        private void promote() {
            int row = order[chosenPlace];
            if (chosenPlace > 0) {
                swap(order, chosenPlace);
                swap(rates, chosenPlace);
                places[row]--;
                places[order[chosenPlace]]++;
            }
            if (chosenEntry > partials.rows.start[row]) {
                swap(reactions, chosenEntry);
                swap(coefficients, chosenEntry);
                swap(partners, chosenEntry);
                byte offset = offsets[chosenEntry];
                offsets[chosenEntry] = offsets[chosenEntry - 1];
                offsets[chosenEntry - 1] = offset;
            }
        }

        /** Swaps an element with the one before it. */
        private static void swap(int[] array, int at) {
            int element = array[at];
            array[at] = array[at - 1];
            array[at - 1] = element;
        }

        private static void swap(double[] array, int at) {
            double element = array[at];
            array[at] = array[at - 1];
            array[at - 1] = element;
        }
    }
}
