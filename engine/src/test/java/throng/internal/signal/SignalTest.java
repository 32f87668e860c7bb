package throng.internal.signal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SignalTest {
    @Test
    void everyLengthTransformsAsTheDefinitionSays() {
        SplittableRandom random = new SplittableRandom(1);
        int[] lengths = IntStream.concat(IntStream.range(4, 140), IntStream.of(199, 200, 201, 211, 683, 1849))
                .toArray();
        for (int length : lengths) {
            RealFft fft = new RealFft(length);
            double[] series = random.doubles(length, -1, 1).toArray();
            double[] buffer = fft.newBuffer();
            System.arraycopy(series, 0, buffer, 0, length);
            double[] real = new double[fft.bins()];
            double[] imaginary = new double[fft.bins()];
            fft.forward(buffer, real, imaginary);
            for (int k = 0; k < fft.bins(); k++) {
                double cosines = 0;
                double sines = 0;
                for (int t = 0; t < length; t++) {
                    cosines += series[t] * Math.cos(2 * Math.PI * (k * t % length) / length);
                    sines += series[t] * Math.sin(2 * Math.PI * (k * t % length) / length);
                }
                assertEquals(cosines, real[k], 1e-11, "length " + length);
                assertEquals(-sines, imaginary[k], 1e-11, "length " + length);
            }
        }
    }

    @Test
    void segmentsCoverTheWindowAndOverlapByAboutHalf() {
        assertArrayEquals(new int[] {0, 25, 50}, starts(new Segments(100, 50, 1, true)));
        assertArrayEquals(new int[] {0, 20, 40, 61}, starts(new Segments(101, 40, 1, true)));
        assertArrayEquals(new int[] {0}, starts(new Segments(100, 100, 1, true)));
        assertEquals(Math.PI / 0.5, new Segments(100, 50, 0.5, true).omega(25), 1e-15);
    }

    private static int[] starts(Segments segments) {
        return IntStream.range(0, segments.count()).map(segments::start).toArray();
    }

    private static double[] crossings(double level, double band, double... values) {
        LevelCrossings finder = new LevelCrossings(values.length, band);
        return IntStream.range(0, finder.find(values, 0, level, 0))
                .mapToDouble(finder::time)
                .toArray();
    }

    @Test
    void crossingsAreInterpolatedAndEqualCountsAsAbove() {
        assertArrayEquals(new double[] {0.25, 2.5, 4, 4}, crossings(1, 0, 0, 4, 2, 0, 1, 0));
        assertArrayEquals(new double[] {}, crossings(1, 0, 1, 2, 1, 1));
        assertArrayEquals(new double[] {}, crossings(0, 0, -0.0, 0, -0.0));
        assertArrayEquals(new double[] {0.5, 1.5, 2.5}, crossings(0, 0, 1, -1, 1, -1));
    }

    @Test
    void aCrossingIsFoundAtAnyPlaceInALongSeries() {
        for (int length : new int[] {64, 65, 128, 150}) {
            for (int last = 0; last < length - 1; last++) {
                double[] path = new double[length];
                Arrays.fill(path, -1);
                Arrays.fill(path, 0, last + 1, 1);
                assertArrayEquals(new double[] {last + 0.5}, crossings(0, 0, path));
                assertArrayEquals(
                        new double[] {last + 0.5},
                        crossings(0, 0, Arrays.stream(path).map(x -> -x).toArray()));
            }
        }
    }

    @Test
    void aBandIgnoresWobblesAndTimesTheLastPassage() {
        double[] path = {1, -1, -3, 1, -1, 1, 2, -1, 3, -1, -2};
        assertArrayEquals(new double[] {4.5, 8.75}, crossings(0, 4, path));
        assertTrue(crossings(0, 0, path).length > 5);
    }
}
