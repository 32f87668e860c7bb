package throng.internal.methods.approximate;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import throng.internal.network.Change;
import throng.internal.network.Network;
import throng.model.Reaction;

/** A network's reactions, by the species of which they use up one individual. It goes by net changes. */
final class Exits {
    /** For each species, the reactions that compete for it, in model order. */
    final int[][] bySpecies;

    /** The reactions that use up nothing. */
    final int[] sources;

    /** Takes a network without a {@link #refusal}. */
    Exits(Network network) {
        IntArrayList[] lists = new IntArrayList[network.species() + 1];
        Arrays.setAll(lists, species -> new IntArrayList());
        for (int reaction = 0; reaction < network.reactions(); reaction++) {
            Change change = network.change(reaction);
            int used = network.species();
            for (int i = 0; i < change.size(); i++) {
                used = change.amount(i) < 0 ? change.species(i) : used;
            }
            lists[used].add(reaction);
        }
        bySpecies = new int[network.species()][];
        Arrays.setAll(bySpecies, species -> lists[species].toIntArray());
        sources = lists[network.species()].toIntArray();
    }

    /** Names the first reaction that uses up more than one individual, if any does. */
    static Optional<String> refusal(Network network) {
        for (int index = 0; index < network.reactions(); index++) {
            Change change = network.change(index);
            if (used(change) > 1) {
                List<String> parts = new ArrayList<>();
                for (int i = 0; i < change.size(); i++) {
                    if (change.amount(i) < 0) {
                        parts.add(-change.amount(i) + " of '" + network.name(change.species(i)) + "'");
                    }
                }
                Reaction reaction = network.model().reactions().get(index);
                return Optional.of(reaction.origin()
                        .locate("Reaction '" + reaction.name() + "' uses up " + String.join(" and ", parts)
                                + ", but under --method binomial a reaction may use up only one individual, or none."
                                + " Use --method tau-leap."));
            }
        }
        return Optional.empty();
    }

    private static long used(Change change) {
        long used = 0;
        for (int i = 0; i < change.size(); i++) {
            used += Math.max(0, -change.amount(i));
        }
        return used;
    }
}
