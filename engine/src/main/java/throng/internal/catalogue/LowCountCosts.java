package throng.internal.catalogue;

import java.util.Optional;
import java.util.stream.IntStream;
import throng.internal.lanes.LaneKernel;
import throng.internal.laws.PartialPropensities;
import throng.internal.laws.ReactionTable;
import throng.internal.methods.direct.Direct;
import throng.internal.methods.exact.CompositionRejection;
import throng.internal.methods.exact.PartialPropensity;
import throng.internal.network.Change;
import throng.internal.network.Network;
import throng.internal.structures.Adjacency;
import throng.model.Expr;

/**
 * What one firing costs, in the unit of the {@link CostModel}, in a mass-action network whose counts are so low that
 * most firings leave the intervals of {@code rssa-cr}. Only there do the methods that update propensities beat it. The
 * weights come from the cyclic chain and the aggregation among the examples.
 */
record LowCountCosts(double rejection, double compositionRejection, double partialPropensity) {
    /** On both of those, {@code rssa-cr} catches up between 5 and 10. */
    static final int HIGHEST_COUNT = 4;

    private static final double LEAST_REJECTION = 700;
    private static final double PER_BOUND = 33;
    private static final double LEAST_COMPOSITION = 470;
    private static final double PER_PROPENSITY = 42;
    private static final double LEAST_PARTIAL = 600;
    private static final double PER_ROW_UPDATED = 24;
    private static final double PER_SEARCH_STEP = 3.3;

    /** Returns nothing unless the model's form shows its counts to be low. A parameter's value may play no part. */
    static Optional<LowCountCosts> of(Network network) {
        if (!startsLow(network)
                || !network.changingParameters().isEmpty()
                || !network.model().events().isEmpty()
                || IntStream.range(0, network.reactions()).anyMatch(reaction -> isSource(network, reaction))) {
            return Optional.empty();
        }
        ReactionTable table = new ReactionTable(network);
        if (table.reactions == 0 || table.general.length > 0) {
            return Optional.empty();
        }
        PartialPropensities partials = new PartialPropensities(table);
        double laws = perFiring(table, table.readers);
        double searchSteps = partials.owners.length / 2.0;
        for (int row = 0; row < partials.owners.length; row++) {
            searchSteps += (double) partials.rows.size(row) * partials.rows.size(row) / 2 / table.reactions;
        }
        return Optional.of(new LowCountCosts(
                LEAST_REJECTION + PER_BOUND * laws,
                LEAST_COMPOSITION + PER_PROPENSITY * laws,
                LEAST_PARTIAL + PER_ROW_UPDATED * perFiring(table, partials.links) + PER_SEARCH_STEP * searchSteps));
    }

    /** Returns the name of the cheapest method, unless that is {@code rssa-cr}. */
    Optional<String> betterThanRejection(Network network) {
        double direct = LaneKernel.suits(network, true) ? network.reactions() : Double.POSITIVE_INFINITY;
        double least = Math.min(direct, Math.min(compositionRejection, partialPropensity));
        if (rejection <= least) {
            return Optional.empty();
        }
        return Optional.of(
                least == direct
                        ? Direct.NAME
                        : least == compositionRejection ? CompositionRejection.NAME : PartialPropensity.NAME);
    }

    private static boolean startsLow(Network network) {
        return IntStream.range(0, network.species())
                .filter(network::isCount)
                .allMatch(slot ->
                        network.definition(slot) instanceof Expr.Constant count && count.value() <= HIGHEST_COUNT);
    }

    /** Returns whether a reaction makes individuals and uses up none. */
    private static boolean isSource(Network network, int reaction) {
        Change change = network.change(reaction);
        boolean makes = false;
        for (int i = 0; i < change.size(); i++) {
            if (change.amount(i) < 0) {
                return false;
            }
            makes |= !network.isCounter(change.species(i));
        }
        return makes;
    }

    /** Returns how many items the lists of the species that a firing changes hold, on average over the reactions. */
    private static double perFiring(ReactionTable table, Adjacency lists) {
        return IntStream.of(table.changes.items).mapToDouble(lists::size).sum() / table.reactions;
    }
}
