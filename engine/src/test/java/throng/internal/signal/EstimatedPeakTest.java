package throng.internal.signal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The true peak's frequency, width and quality are from reference/studies_linear_noise.py. */
class EstimatedPeakTest {
    /** The linear noise spectrum of I in examples/sirs.ant, whose peak is at 0.325033 with width 0.200934. */
    private static double quasicycle(double omega) {
        double square = omega * omega;
        return 47.619048 * (2 * square + 0.06) / (Math.pow(square - 0.11, 2) + 0.04 * square);
    }

    /** An average of periodograms has a gamma distribution about the true spectrum. */
    private static Optional<EstimatedPeak> find(
            DoubleUnaryOperator truth, Segments segments, double averaged, UniformRandomProvider random) {
        ContinuousSampler gamma = AhrensDieterMarsagliaTsangGammaSampler.of(random, averaged, 1 / averaged);
        double[] power = new double[segments.bins()];
        double[] noise = new double[segments.bins()];
        Arrays.setAll(power, bin -> truth.applyAsDouble(segments.omega(bin)) * gamma.sample());
        Arrays.fill(noise, 1 / Math.sqrt(averaged));
        return EstimatedPeak.find(power, noise, segments.length());
    }

    @Test
    void aCleanPeakIsMeasuredBetweenBins() {
        Segments segments = new Segments(400, 400, 1, true);
        EstimatedPeak peak = find(EstimatedPeakTest::quasicycle, segments, 1e12, new SplitMix64(1L))
                .orElseThrow();
        assertEquals(0.325033, segments.omega(peak.bin()), segments.omega(0.05));
        assertEquals(0.200934, segments.omega(peak.width()), 0.0005);
        assertEquals(1.617610, peak.quality(), 0.005);
    }

    /** The bounds are what the estimator is held to; taking the highest bin gives widths of a bin or two. */
    @ParameterizedTest
    @CsvSource({"200, 1000, 0.02, 0.05", "1000, 30, 0.04, 0.13", "20000, 1, 0.05, 0.15", "4000, 100, 0.02, 0.05"})
    void aNoisyPeakIsFoundWithLittleBias(int length, double averaged, double placeError, double qualityError) {
        Segments segments = new Segments(length, length, 1, true);
        UniformRandomProvider random = new SplitMix64(2L);
        int trials = 40;
        double placeSquares = 0;
        double qualitySum = 0;
        double qualitySquares = 0;
        for (int trial = 0; trial < trials; trial++) {
            EstimatedPeak peak = find(EstimatedPeakTest::quasicycle, segments, averaged, random)
                    .orElseThrow();
            placeSquares += Math.pow(segments.omega(peak.bin()) / 0.325033 - 1, 2);
            qualitySum += peak.quality() / 1.617610 - 1;
            qualitySquares += Math.pow(peak.quality() / 1.617610 - 1, 2);
        }
        assertEquals(0, Math.sqrt(placeSquares / trials), placeError, "relative error of the frequency");
        assertEquals(0, Math.sqrt(qualitySquares / trials), qualityError, "relative error of the quality");
        assertEquals(0, qualitySum / trials, qualityError / 2, "bias of the quality");
    }

    @ParameterizedTest
    @CsvSource({"20, 1", "20, 1000", "200, 1", "200, 10", "200, 1000", "200, 1e6", "2000, 3", "2000, 1000"})
    void noiseOnALorentzianOrAFlatSpectrumIsNoPeak(int length, double averaged) {
        Segments segments = new Segments(length, length, 1, true);
        UniformRandomProvider random = new SplitMix64(3L);
        int invented = 0;
        for (int trial = 0; trial < 150; trial++) {
            double rate = new double[] {0.05, 1, 1e6}[trial % 3];
            invented += find(omega -> 1 / (rate * rate + omega * omega), segments, averaged, random)
                            .isPresent()
                    ? 1
                    : 0;
        }
        // At one false peak in 2,000, three in 150 have a probability below 1e-4.
        assertTrue(invented <= 2, invented + " peaks");
    }

    @Test
    void aPeakBesideAHigherOneAtZeroIsFoundAndAShallowOneHasNoWidth() {
        Segments segments = new Segments(500, 500, 1, true);
        EstimatedPeak beside = find(
                        w -> quasicycle(w) + 1e5 * Math.exp(-w * w / 1e-3), segments, 1e4, new SplitMix64(4L))
                .orElseThrow();
        assertEquals(0.325, segments.omega(beside.bin()), 0.01);
        EstimatedPeak shallow = find(w -> quasicycle(w) + 3000 * Math.exp(-w * w), segments, 1e4, new SplitMix64(4L))
                .orElseThrow();
        assertEquals(Double.NaN, shallow.width());
    }

    @Test
    void aLineOneBinWideIsFound() {
        Segments segments = new Segments(100, 100, 1, true);
        EstimatedPeak line = find(
                        w -> Math.abs(w - segments.omega(3)) < 1e-9 ? 1e6 : 1, segments, 100, new SplitMix64(5L))
                .orElseThrow();
        assertEquals(3, line.bin(), 0.01);
    }
}
