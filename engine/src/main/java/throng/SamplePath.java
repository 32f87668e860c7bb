package throng;

import java.util.List;

/**
 * One finished replicate, as a {@link Statistic} sees it. The object and its arrays are reused for the next replicate:
 * copy what you keep, and change nothing. Not meant to be implemented.
 */
public interface SamplePath {
    /** Returns the replicate's number, from 0. */
    long replicate();

    /** Returns the names of the recorded variables. */
    List<String> variables();

    /** Returns the sample times. */
    double[] times();

    /** Returns the value of a variable, given by its position in {@link #variables()}, at each sample time. */
    double[] values(int variable);

    /** Returns whether the experiment's {@code given} condition, if any, held at the end. */
    boolean meetsCondition();

    /** Returns when a {@code passage} condition, given by its position, first held; infinity if it never did. */
    double passageTime(int condition);

    /** Returns when the replicate was stopped or no reaction could fire any more; infinity if it ran to the end. */
    double stoppedAt();

    /** Returns the number of firings kept, which is 0 beyond the first {@code keepEvents} replicates. */
    int keptFirings();

    /** Returns the time of a kept firing. */
    double firingTime(int firing);

    /** Returns the position in the model of the reaction behind a kept firing. */
    int firingReaction(int firing);
}
