package throng.internal.tables;

/** The means of the recorded variables at one point, by the positions of variable and sample. NaN where undefined. */
public interface PointMeans {
    double mean(int variable, int sample);

    double standardError(int variable, int sample);
}
