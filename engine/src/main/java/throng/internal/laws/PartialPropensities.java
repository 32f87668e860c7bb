package throng.internal.laws;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import throng.internal.structures.Adjacency;

/**
 * Mass-action laws, each factored into the count of an <i>owner</i> and a partial propensity: the coefficient times the
 * count of a <i>partner</i>. The reactions of one owner form a row. Of two factors the owner is the one that is in more
 * laws of second order, since a change of a count costs an update for each row in which it is a partner. The slot that
 * holds 1 stands for a missing owner or partner. Immutable.
 */
public final class PartialPropensities {
    public static final int NONE = -1;

    /** The slot of each row's owner, and the row that each slot owns, or {@link #NONE}. */
    public final int[] owners;

    public final int[] rowOf;

    /** The reactions of each row. */
    public final Adjacency rows;

    /** For each reaction, the slot of its partner. */
    public final int[] partners;

    /** For each species, the rows in which it is a partner, once each. A position in this list is a <i>link</i>. */
    public final Adjacency links;

    /** For each reaction, the link between its partner and its row, or {@link #NONE}. */
    public final int[] linkOf;

    /** Takes a table with no general law. */
    public PartialPropensities(ReactionTable table) {
        int[] pairings = new int[table.graph.slots()];
        for (int reaction = 0; reaction < table.reactions; reaction++) {
            if (factor(table, reaction, 2) != table.one) {
                pairings[factor(table, reaction, 1)]++;
                pairings[factor(table, reaction, 2)]++;
            }
        }
        rowOf = new int[pairings.length];
        Arrays.fill(rowOf, NONE);
        partners = new int[table.reactions];
        int[] rowOfReaction = new int[table.reactions];
        IntArrayList ownerList = new IntArrayList();
        IntArrayList rowPairs = new IntArrayList();
        for (int reaction = 0; reaction < table.reactions; reaction++) {
            int first = factor(table, reaction, 1);
            int second = factor(table, reaction, 2);
            int owner = pairings[second] > pairings[first] ? second : first;
            if (rowOf[owner] == NONE) {
                rowOf[owner] = ownerList.size();
                ownerList.add(owner);
            }
            partners[reaction] = first + second - owner;
            rowOfReaction[reaction] = rowOf[owner];
            rowPairs.add(rowOf[owner]);
            rowPairs.add(reaction);
        }
        owners = ownerList.toIntArray();
        rows = new Adjacency(owners.length, rowPairs);

        // Each link's place among those of its partner.
        Long2IntOpenHashMap places = new Long2IntOpenHashMap();
        int[] linksSoFar = new int[table.network.species()];
        IntArrayList linkPairs = new IntArrayList();
        linkOf = new int[table.reactions];
        for (int reaction = 0; reaction < table.reactions; reaction++) {
            int partner = partners[reaction];
            int row = rowOfReaction[reaction];
            linkOf[reaction] = partner == table.one
                    ? NONE
                    : places.computeIfAbsent((long) partner * owners.length + row, unused -> {
                        linkPairs.add(partner);
                        linkPairs.add(row);
                        return linksSoFar[partner]++;
                    });
        }
        links = new Adjacency(linksSoFar.length, linkPairs);
        for (int reaction = 0; reaction < table.reactions; reaction++) {
            linkOf[reaction] += linkOf[reaction] == NONE ? 0 : links.start[partners[reaction]];
        }
    }

    private static int factor(ReactionTable table, int reaction, int which) {
        return table.laws[ReactionTable.STRIDE * reaction + which];
    }
}
