package throng.internal.waiting;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import throng.internal.network.Change;
import throng.internal.network.Network;
import throng.internal.structures.Adjacency;
import throng.model.Reaction;

/** A network's reactions with {@code after()}, each with a queue of its own, by the species that waits. Immutable. */
public final class WaitingStages {
    final Network network;

    /** By queue: its reaction, and the species that waits in it. */
    final int[] reactions;

    final int[] species;

    /** For each species, the queues that compete for it. */
    final Adjacency queues;

    /** For each reaction, the waiting species that a firing may leave with too many or too few in their queues. */
    final Adjacency touched;

    public WaitingStages(Network network) {
        this.network = network;
        List<Reaction> all = network.model().reactions();
        reactions = IntStream.range(0, all.size())
                .filter(index -> all.get(index).waitingTime().isPresent())
                .toArray();
        species = Arrays.stream(reactions)
                .map(index -> network.slot(all.get(index).reactants().get(0).species()))
                .toArray();
        IntArrayList pairs = new IntArrayList();
        for (int queue = 0; queue < reactions.length; queue++) {
            pairs.add(species[queue]);
            pairs.add(queue);
        }
        queues = new Adjacency(network.species(), pairs);
        IntArrayList changes = new IntArrayList();
        for (int index = 0; index < all.size(); index++) {
            for (int slot : mismatchedBy(all.get(index), network.change(index))) {
                changes.add(index);
                changes.add(slot);
            }
        }
        touched = new Adjacency(all.size(), changes);
    }

    /** A completion takes its own individual from the queue, so only its products are new. */
    private int[] mismatchedBy(Reaction reaction, Change change) {
        IntStream slots = reaction.waitingTime().isPresent()
                ? reaction.products().stream()
                        .mapToInt(term -> network.slot(term.species()))
                        .distinct()
                : IntStream.range(0, change.size()).map(change::species);
        return slots.filter(slot -> queues.size(slot) > 0).toArray();
    }

    /** Returns an empty queue for each reaction. */
    public PendingTimes[] newQueues() {
        PendingTimes[] pending = new PendingTimes[reactions.length];
        Arrays.setAll(pending, queue -> new PendingTimes());
        return pending;
    }
}
