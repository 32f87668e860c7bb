package throng.internal.codegen;

import java.util.Arrays;

/**
 * One thread's unfinished draws of {@link LaneDraws}, packed from all reactions and lanes into full rows, so that the
 * long programs run only where they are needed.
 *
 * <p>A draw's result depends on its own numbers alone. Rejected ones are tried again only once all first tries are
 * over, in rounds and in their first order, each with the next numbers of its own lane's stream. So no lane can tell
 * what its neighbours drew, or how the trays were filled.
 */
final class CountTrays {
    /** Seven proposals in ten are accepted, so only arguments that make no sense get this far. */
    private static final int MOST_ROUNDS = 200;

    /** Where a program leaves a draw that it has flagged, and where the first row of its generator starts. */
    record Rows(Row trials, Row probability, Row first, Row second, int generator) {}

    /** What all threads share, for one program and width. */
    static final class Code {
        private final Rows rows;
        private final Program.Compiled fullTest;
        private final Program.Compiled inversion;

        Code(Rows rows, int lanesPerVector) {
            this.rows = rows;
            fullTest = CountPrograms.fullTest().compile(lanesPerVector);
            inversion = CountPrograms.inversion().compile(lanesPerVector);
        }
    }

    private static final int TRIALS = CountPrograms.TRIALS.start();
    private static final int PROBABILITY = CountPrograms.PROBABILITY.start();
    private static final int FIRST = CountPrograms.FIRST.start();
    private static final int SECOND = CountPrograms.SECOND.start();
    private static final int RESULT = CountPrograms.RESULT.start();

    /** Draws of one kind, each with the place in the program's rows that awaits it. */
    private static final class Tray {
        final Memory memory;
        final double[] reals;
        final int[] places = new int[Row.LANES];
        int size;

        Tray(Program.Compiled program, boolean aligned) {
            memory = new Memory(new double[0], aligned, program);
            reals = memory.reals();
        }

        /** Returns whether the tray is now full. */
        boolean add(int place, double trials, double probability, double first, double second) {
            int at = size;
            places[at] = place;
            reals[TRIALS + at] = trials;
            reals[PROBABILITY + at] = probability;
            reals[FIRST + at] = first;
            reals[SECOND + at] = second;
            size = at + 1;
            return size == Row.LANES;
        }
    }

    private final double[] reals;
    private final long[] words;
    private final int[] generatorStarts = new int[4];
    private final Tray small;
    private final Tray large;
    private Code code;

    /** The place, trials and probability of each draw to be tried again. It grows to what the model needs. */
    private int[] rejectedPlaces = new int[4 * Row.LANES];

    private double[] rejectedLaws = new double[2 * rejectedPlaces.length];
    private int rejected;

    CountTrays(Memory memory, Code code) {
        this.code = code;
        reals = memory.reals();
        words = memory.words();
        Arrays.setAll(generatorStarts, word -> code.rows.generator() + word * Row.LANES);
        small = new Tray(code.inversion, memory.isAligned());
        large = new Tray(code.fullTest, memory.isAligned());
    }

    /** Changes to the code of another width. */
    void use(Code other) {
        code = other;
    }

    /** Takes over the draws of some lanes, whose counts belong in the row that starts at {@code result}. */
    void queue(long lanes, int result) {
        int trialsRow = code.rows.trials().start();
        int probabilityRow = code.rows.probability().start();
        int firstRow = code.rows.first().start();
        int secondRow = code.rows.second().start();
        for (long left = lanes; left != 0; left &= left - 1) {
            int lane = Long.numberOfTrailingZeros(left);
            double trials = reals[trialsRow + lane];
            double probability = reals[probabilityRow + lane];
            if (trials * probability < CountHat.LEAST_MEAN) {
                if (small.add(result + lane, trials, probability, reals[firstRow + lane], 0)) {
                    invert();
                }
            } else if (large.add(result + lane, trials, probability, reals[firstRow + lane], reals[secondRow + lane])) {
                test();
            }
        }
    }

    /** Finishes every draw. */
    void settle() {
        invert();
        test();
        for (int round = 0; rejected > 0 && round < MOST_ROUNDS; round++) {
            int count = rejected;
            // Those rejected again are written over ones that have been read.
            rejected = 0;
            for (int i = 0; i < count; i++) {
                int place = rejectedPlaces[i];
                int lane = (place - Row.start(0)) & (Row.LANES - 1);
                double first = LaneGenerator.openUniform(words, generatorStarts, lane);
                double second = LaneGenerator.openUniform(words, generatorStarts, lane);
                if (large.add(place, rejectedLaws[2 * i], rejectedLaws[2 * i + 1], first, second)) {
                    test();
                }
            }
            test();
        }
        rejected = 0;
    }

    private void invert() {
        int size = small.size;
        if (size > 0) {
            small.memory.run(code.inversion.step(), 0, size);
            for (int i = 0; i < size; i++) {
                reals[small.places[i]] = small.reals[RESULT + i];
            }
            small.size = 0;
        }
    }

    private void test() {
        int size = large.size;
        if (size == 0) {
            return;
        }
        if (rejected + size > rejectedPlaces.length) {
            rejectedPlaces = Arrays.copyOf(rejectedPlaces, 2 * rejectedPlaces.length);
            rejectedLaws = Arrays.copyOf(rejectedLaws, 2 * rejectedLaws.length);
        }
        long failures = large.memory.run(code.fullTest.step(), 0, size) & -1L >>> (Row.LANES - size);
        for (int i = 0; i < size; i++) {
            reals[large.places[i]] = large.reals[RESULT + i];
        }
        for (; failures != 0; failures &= failures - 1) {
            int i = Long.numberOfTrailingZeros(failures);
            rejectedPlaces[rejected] = large.places[i];
            rejectedLaws[2 * rejected] = large.reals[TRIALS + i];
            rejectedLaws[2 * rejected + 1] = large.reals[PROBABILITY + i];
            rejected++;
        }
        large.size = 0;
    }

    /** Calls both programs over no lanes. */
    void callIdly() {
        small.memory.run(code.inversion.step(), 0, 0);
        large.memory.run(code.fullTest.step(), 0, 0);
    }
}
