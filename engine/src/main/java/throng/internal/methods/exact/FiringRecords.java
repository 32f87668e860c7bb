package throng.internal.methods.exact;

import java.util.function.IntPredicate;
import throng.internal.laws.ReactionTable;
import throng.internal.structures.Adjacency;

/** All that {@link RejectionStepper} needs to test and fire a reaction, in half a cache line. Immutable. */
final class FiringRecords {
    /** A record starts with the slots of the coefficient and of the two factors. */
    static final int STRIDE = 8;

    /** Where the slots of three species begin. The slot that holds 1 stands for a missing one. */
    static final int SPECIES = 3;

    /** One signed byte for each of those species. */
    static final int AMOUNTS = 6;

    static final int FLAGS = 7;

    /** The law's offset is 1. */
    static final int OFFSET = 1;

    /** The changes do not fit the record. */
    static final int UNUSUAL = 2;

    /** The firing changes a value that is kept up to date. */
    static final int UPDATES_VALUES = 4;

    private static final int MOST_CHANGES = 3;

    /** The last is for the groups' empty places, and never fires. */
    final int[] records;

    final boolean anyHasThreeChanges;

    FiringRecords(ReactionTable table, IntPredicate isKeptUpToDate) {
        records = new int[STRIDE * (table.reactions + 1)];
        Adjacency changes = table.changes;
        boolean three = false;
        for (int reaction = 0; reaction < table.reactions; reaction++) {
            int at = STRIDE * reaction;
            System.arraycopy(table.laws, ReactionTable.STRIDE * reaction, records, at, ReactionTable.SLOTS_PER_LAW);
            int flags = table.offset(reaction) | (changes.size(reaction) > MOST_CHANGES ? UNUSUAL : 0);
            for (int i = 0; i < MOST_CHANGES; i++) {
                int change = changes.start[reaction] + i;
                boolean present = i < changes.size(reaction);
                double amount = present ? table.amounts[change] : 0;
                records[at + SPECIES + i] = present ? changes.items[change] : table.one;
                records[at + AMOUNTS] |= ((int) amount & 0xff) << (Byte.SIZE * i);
                flags |= Math.abs(amount) > Byte.MAX_VALUE ? UNUSUAL : 0;
                flags |= present && isKeptUpToDate.test(changes.items[change]) ? UPDATES_VALUES : 0;
            }
            records[at + FLAGS] = flags;
            three |= changes.size(reaction) == MOST_CHANGES;
        }
        anyHasThreeChanges = three;
        for (int part = 0; part < AMOUNTS; part++) {
            records[STRIDE * table.reactions + part] = table.graph.zero;
        }
    }
}
