package throng.io.internal.format;

import java.io.IOException;
import throng.internal.ensemble.PointState;
import throng.io.internal.format.StateFrames.Span;

/** Writes the states of points, in rising order, to one compressed file. */
public final class SegmentWriter {
    /** "THRONGS1": states, first format. */
    static final long MAGIC = 0x5448524f4e475331L;

    private final ChecksummedOutput out;
    private final StateFrames frames;
    private Span span = Span.EMPTY;

    public SegmentWriter(ChecksummedOutput out) throws IOException {
        this.out = out;
        frames = new StateFrames(out::write);
        frames.addLong(MAGIC);
    }

    public void add(PointState state) throws IOException {
        cover(frames.add(state));
    }

    /** Appends a frame that {@link StateFrames} made elsewhere. */
    public void addFrame(byte[] frame) throws IOException {
        frames.endFrame();
        out.write(frame);
    }

    /** Says which states the latest frames held. */
    public void cover(Span added) {
        span = span.followedBy(added);
    }

    public Span span() {
        return span;
    }

    /** Ends the file, which must hold a state. */
    public Segment finish() throws IOException {
        frames.endFrame();
        return new Segment(out.finish(), span.from(), span.to(), span.replicates(), span.events(), null);
    }

    /** Lets go of a file that will not be finished. */
    public void abandon() {
        out.abandon();
    }
}
