package throng.internal.lanes;

/**
 * One step of a method as a branch-free program, which runs on many replicates at once. It is written several times:
 * as scalar code and for each width of vector. Samples, events, conditions and faults are handled outside it.
 */
@FunctionalInterface
public interface LaneProgram {
    /** Calls {@link StepBuilder#endAt}, and then {@link StepBuilder#fire}; or writes a {@link Leap}. */
    void write(StepBuilder step);
}
