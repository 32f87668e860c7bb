package throng.internal.signal;

/**
 * A spectrum as a smooth curve between and across its bins: at each place, the value of a parabola fitted to the bins
 * within a reach, with weights that fall to zero there. Unlike a moving average, it hardly flattens a peak.
 */
final class SmoothSpectrum {
    /** Three bins then always have weight. */
    private static final double LEAST_REACH = 2;

    private static final int STEPS_PER_REACH = 8;
    private static final int HALVINGS = 16;

    private final double[] power;
    private final int period;
    private final double reach;

    /** The bins are mirrored at both ends to fill a period. The reach is in bins. */
    SmoothSpectrum(double[] power, int period, double reach) {
        this.power = power;
        this.period = period;
        this.reach = Math.max(LEAST_REACH, reach);
    }

    double reach() {
        return reach;
    }

    double at(double place) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        double s4 = 0;
        double t0 = 0;
        double t1 = 0;
        double t2 = 0;
        for (int bin = (int) Math.ceil(place - reach); bin <= place + reach; bin++) {
            double u = (bin - place) / reach;
            double weight = (1 - u * u) * (1 - u * u);
            int wrapped = bin >= 0 && bin < period ? bin : Math.floorMod(bin, period);
            double value = weight * power[Math.min(wrapped, period - wrapped)];
            s0 += weight;
            s1 += weight * u;
            s2 += weight * u * u;
            s3 += weight * u * u * u;
            s4 += weight * u * u * u * u;
            t0 += value;
            t1 += value * u;
            t2 += value * u * u;
        }
        // The constant term of the weighted least-squares parabola, by Cramer's rule.
        double c0 = s2 * s4 - s3 * s3;
        double c1 = s2 * s3 - s1 * s4;
        double c2 = s1 * s3 - s2 * s2;
        return (t0 * c0 + t1 * c1 + t2 * c2) / (s0 * c0 + s1 * c1 + s2 * c2);
    }

    private boolean isInside(double place) {
        return place > 0 && place < period / 2.0;
    }

    /** Returns the summit of the hill on which a place lies, or NaN if the way up leads to an end of the spectrum. */
    double summit(double start) {
        double place = start;
        double height = at(place);
        // The first strides are long, to step over dips that noise leaves in a hilltop.
        double stride = reach / 2;
        for (int halvings = 0; halvings < HALVINGS && isInside(place); ) {
            double left = at(place - stride);
            double right = at(place + stride);
            if (Math.max(left, right) > height) {
                place += left > right ? -stride : stride;
                place = Math.abs(place);
                height = Math.max(left, right);
            } else {
                stride /= 2;
                halvings++;
            }
        }
        double margin = reach / STEPS_PER_REACH;
        return isInside(place - margin) && isInside(place + margin) ? place : Double.NaN;
    }

    /** Returns how far from a place, going left (−1) or right (1), the curve first falls to a height; NaN if never. */
    double distanceTo(double height, double start, int direction) {
        double limit = direction < 0 ? start : period / 2.0 - start;
        double near;
        double far = 0;
        do {
            if (far >= limit) {
                return Double.NaN;
            }
            near = far;
            far = Math.min(limit, far + reach / STEPS_PER_REACH);
        } while (at(start + direction * far) > height);
        for (int i = 0; i < HALVINGS; i++) {
            double middle = (near + far) / 2;
            if (at(start + direction * middle) > height) {
                near = middle;
            } else {
                far = middle;
            }
        }
        return (near + far) / 2;
    }
}
