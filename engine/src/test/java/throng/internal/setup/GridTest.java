package throng.internal.setup;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import throng.InputException;

class GridTest {
    @Test
    void timesAreTheDecimalsThatAUserWouldType() {
        assertArrayEquals(new double[] {0, 0.1, 0.2, 0.3}, new Grid(0.3, 0.1, 0).times());
        assertEquals(0.7, new Grid(1, 0.1, 0).times()[7]);
        assertEquals(0.021, new Grid(0.3, null, 0).times()[7]);
    }

    @Test
    void theEndIsSampledButIsOutsideAnUnevenWindow() {
        Grid grid = new Grid(50, 7.0, 10);
        assertArrayEquals(new double[] {0, 7, 14, 21, 28, 35, 42, 49, 50}, grid.times());
        assertEquals(2, grid.windowStart());
        assertEquals(8, grid.windowEnd());
    }

    @Test
    void aRoundedThirdGivesNoSliverAtTheEnd() {
        assertEquals(4, new Grid(1, 0.3333333333, 0).samples());
        assertEquals(4, new Grid(1, 0.3333333334, 0).windowSamples());
    }

    @Test
    void anImpossibleGridNamesTheFlag() {
        assertTrue(assertThrows(InputException.class, () -> new Grid(1, 2.0, 0))
                .getMessage()
                .contains("--every 2 is longer than --until 1"));
        assertThrows(InputException.class, () -> new Grid(Double.NaN, null, 0));
        assertThrows(InputException.class, () -> new Grid(1, 1e-12, 0));
        assertThrows(InputException.class, () -> new Grid(1, 0.5, 1));
    }
}
