package throng.internal.waiting;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static throng.testing.Chance.assertWithinError;

import java.util.PriorityQueue;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import throng.internal.random.RandomStream;

class PendingTimesTest {
    private static RandomStream stream(long seed) {
        RandomStream random = new RandomStream();
        random.restart(seed, 0, 0, 0);
        return random;
    }

    /** The sizes rise and fall, and the waits are even, tied, spread over many orders of magnitude, or endless. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3})
    void timesComeOutAsFromAPriorityQueue(int kind) {
        RandomStream random = stream(kind);
        PendingTimes pending = new PendingTimes();
        PriorityQueue<Double> reference = new PriorityQueue<>();
        double now = -50;
        for (int step = 0; step < 200_000; step++) {
            if (random.nextDouble() < 0.5 + 0.2 * Math.sin(step / 5000.0)) {
                double u = random.nextDouble();
                double time = now
                        + switch (kind) {
                            case 0 -> u;
                            case 1 -> Math.floor(3 * u);
                            case 2 -> Math.exp(40 * u - 30);
                            default -> u < 0.3 ? Double.POSITIVE_INFINITY : u;
                        };
                pending.add(time);
                reference.add(time);
            } else if (!reference.isEmpty()) {
                double first = reference.remove();
                assertEquals(first, pending.first());
                pending.removeFirst();
                now = Double.isFinite(first) ? first : now;
            }
            if (step % 9973 == 0) {
                PendingTimes copy = new PendingTimes();
                copy.copyFrom(pending);
                pending = copy;
            }
            assertEquals(reference.size(), pending.size());
        }
    }

    /** By the time of the removals, some of the times are sorted, some are in the heap and the rest are unsorted. */
    @ParameterizedTest
    @ValueSource(ints = {20, 180})
    void eachIsAsLikelyToBeRemoved(int removals) {
        int size = 200;
        int rounds = 3000;
        RandomStream random = stream(removals);
        int[] survivals = new int[size];
        PendingTimes pending = new PendingTimes();
        for (int round = 0; round < rounds; round++) {
            pending.clear();
            for (int i = 0; i < size; i++) {
                pending.add(i * 77 % size);
                if (i == 150) {
                    assertEquals(0, pending.first());
                }
            }
            for (int i = 0; i < removals; i++) {
                pending.removeAny(random);
            }
            assertEquals(size - removals, pending.size());
            for (double last = -1; pending.size() > 0; pending.removeFirst()) {
                assertTrue(pending.first() > last);
                last = pending.first();
                survivals[(int) last]++;
            }
        }
        double p = 1 - (double) removals / size;
        for (int i = 0; i < size; i++) {
            assertWithinError(p * rounds, survivals[i], Math.sqrt(rounds * p * (1 - p)), size, "survivals of " + i);
        }
    }
}
