package throng.internal.statistics;

/** A statistic that keeps something of each replicate, and so grows with their number unless it can overflow. */
public interface Keeping {
    /** Must be called before the first accumulator is made. */
    void overflowTo(Overflow overflow);

    /** Returns the memory that it needs if all that it keeps is to stay in memory. */
    MemoryEstimate memoryWithoutOverflow();
}
