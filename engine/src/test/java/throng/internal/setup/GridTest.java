package throng.internal.setup;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import throng.InputException;
import throng.internal.settings.RunSettings;
import throng.internal.settings.Settings;

class GridTest {
    private static Grid grid(double until, Double every, double burnIn) {
        Settings settings = Settings.DEFAULT.with(RunSettings.UNTIL, until).with(RunSettings.BURN_IN, burnIn);
        return Grid.of(every == null ? settings : settings.with(RunSettings.EVERY, every));
    }

    @Test
    void timesAreTheDecimalsThatAUserWouldType() {
        assertArrayEquals(new double[] {0, 0.1, 0.2, 0.3}, grid(0.3, 0.1, 0).times());
        assertEquals(0.7, grid(1, 0.1, 0).times()[7]);
        assertEquals(0.021, grid(0.3, null, 0).times()[7]);
    }

    @Test
    void theEndIsSampledButIsOutsideAnUnevenWindow() {
        Grid grid = grid(50, 7.0, 10);
        assertArrayEquals(new double[] {0, 7, 14, 21, 28, 35, 42, 49, 50}, grid.times());
        assertEquals(2, grid.windowStart());
        assertEquals(8, grid.windowEnd());
    }

    @Test
    void aRoundedThirdGivesNoSliverAtTheEnd() {
        assertEquals(4, grid(1, 0.3333333333, 0).samples());
        assertEquals(4, grid(1, 0.3333333334, 0).windowSamples());
    }

    @Test
    void anImpossibleGridNamesTheFlag() {
        assertTrue(assertThrows(InputException.class, () -> grid(1, 2.0, 0))
                .getMessage()
                .contains("--every 2 is longer than --until 1"));
        assertThrows(InputException.class, () -> grid(Double.NaN, null, 0));
        assertThrows(InputException.class, () -> grid(1, 1e-12, 0));
        assertThrows(InputException.class, () -> grid(1, 0.5, 1));
    }
}
