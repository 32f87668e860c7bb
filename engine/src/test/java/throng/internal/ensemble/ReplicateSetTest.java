package throng.internal.ensemble;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.BitSet;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ReplicateSetTest {
    @Test
    void behavesLikeASetOfBits() {
        SplittableRandom random = new SplittableRandom(3);
        ReplicateSet set = new ReplicateSet();
        BitSet bits = new BitSet();
        for (int step = 0; step < 5000; step++) {
            int from = random.nextInt(90);
            int to = from + random.nextInt(1, 5);
            int present = bits.get(from, to).cardinality();
            if (present == 0) {
                set.add(from, to);
                bits.set(from, to);
            } else if (present == to - from) {
                set.remove(from, to);
                bits.clear(from, to);
            } else {
                assertThrows(IllegalArgumentException.class, () -> set.add(from, to));
            }
            BitSet missing = new BitSet();
            set.missingFrom(new Block(0, 10, 80)).forEach(block -> missing.set((int) block.from(), (int) block.to()));
            missing.flip(10, 80);
            assertEquals(bits.get(10, 80), missing.get(10, 100));
            assertEquals(bits.cardinality(), set.size());
        }
    }
}
