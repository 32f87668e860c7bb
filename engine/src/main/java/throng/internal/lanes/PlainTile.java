package throng.internal.lanes;

import java.util.Arrays;
import java.util.Collection;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import throng.SimulationException;
import throng.internal.codegen.CompiledStep;
import throng.internal.codegen.Memory;
import throng.internal.codegen.Row;
import throng.internal.formula.FormulaSet;
import throng.internal.network.Network;
import throng.internal.random.Streams;
import throng.internal.replicate.CompiledExperiment;
import throng.internal.replicate.Faults;
import throng.internal.replicate.Replicate;
import throng.internal.replicate.ReplicateSource;
import throng.internal.settings.RunSettings;
import throng.internal.setup.Setup;

/**
 * Runs short pieces of paths whose whole state is their values: no events, series, peaks or time in a law. A filter pauses
 * each particle after some hundred firings, and a {@link Tile} would spend longer on handing it in and out than on those.
 * The paths are the ones that a {@link Tile} gives.
 */
public final class PlainTile {
    /** One replicate between two times. The object is reused. */
    public static final class Piece {
        /** All slots. The counts are those at {@link #from} until the piece is finished, and then those at its end. */
        public final double[] values;

        public long seed;
        public long number;

        /** See {@link Replicate#assignCopy}; 0 for the first. */
        public long piece;

        public double from;
        public double until;

        /** For the source's own use. */
        public @Nullable Object owner;

        private long firstStep;

        private Piece(int slots) {
            values = new double[slots];
        }
    }

    /** As a {@link ReplicateSource}, but it stops the tile by throwing. */
    public interface Source {
        boolean next(Piece piece);

        void finished(Piece piece, long events);

        void failed(Piece piece, SimulationException fault);

        boolean dropIfUseless(Piece piece);

        void checkIn();
    }

    private final LaneKernel kernel;
    private final CompiledExperiment experiment;
    private final Network network;
    private final FormulaSet coefficients;
    private final Memory memory;
    private final double[] reals;
    private final long[] words;
    private final KernelSelector selector;
    private final long maxEvents;
    private final int time;
    private final int horizon;
    private final int alarm;
    private final int[] countSlots;
    private final int[] countStarts;
    private final int[] coefficientStarts;
    private final int[] generatorStarts;
    private final int[] drawnAheadStarts;
    private final FirstDraw[] firstDraws;
    private final Piece[] pieces = new Piece[Row.LANES];
    private LaneStream stream = new LaneStream();
    private int busy;
    private long steps;
    private long begun;

    /** The copy of the doubled rows that the next step starts from. */
    private int phase;

    PlainTile(LaneKernel kernel, WrittenStep step, FormulaSet coefficients, Memory memory, KernelSelector selector) {
        this.kernel = kernel;
        this.coefficients = coefficients;
        this.memory = memory;
        this.selector = selector;
        experiment = kernel.experiment();
        network = experiment.network();
        maxEvents = experiment.setup().settings().get(RunSettings.MAX_EVENTS);
        reals = memory.reals();
        words = memory.words();
        LaneLayout layout = step.layout;
        time = layout.time.start();
        horizon = layout.horizon.start();
        alarm = layout.hasAlarm ? layout.alarm.start() : -1;
        countSlots = layout.countSlots();
        countStarts = layout.starts(countSlots, 0);
        coefficientStarts = starts(layout.coefficients.values());
        generatorStarts = step.generatorStarts;
        drawnAheadStarts = starts(layout.drawnAhead.keySet());
        firstDraws = layout.drawnAhead.values().toArray(FirstDraw[]::new);
    }

    private static int[] starts(Collection<Row> rows) {
        return rows.stream().mapToInt(Row::start).toArray();
    }

    /** Returns whether a replicate's state is only its values, and only firings change them. */
    static boolean suits(CompiledExperiment experiment) {
        Setup setup = experiment.setup();
        return experiment.isExact()
                && !experiment.isThinned()
                && experiment.series() == null
                && setup.network().firstWaiting().isEmpty()
                && !experiment.hasBursts()
                && experiment.tracked().isEmpty()
                && experiment.countConditions().isEmpty()
                && setup.model().events().isEmpty()
                && setup.model().rateRules().isEmpty()
                && setup.passages().isEmpty();
    }

    /** Runs pieces until the source has none and all are finished. After it has thrown, the tile is of no more use. */
    public void run(Source source) {
        // New objects lie in memory that is this thread's alone; see OwnSimulator.
        Arrays.setAll(pieces, lane -> new Piece(network.slots()));
        stream = new LaneStream();
        for (fill(source); busy > 0; fill(source)) {
            CompiledStep step = selector.begin(busy, begun);
            selector.end(batch(step, source));
            review(source);
            source.checkIn();
        }
    }

    /** Returns the number of steps taken, over all lanes. */
    private long batch(CompiledStep step, Source source) {
        long taken = 0;
        for (int left = selector.batch(); left > 0 && busy > 0; left--) {
            long flagged = memory.run(step, phase, busy) & (-1L >>> (Row.LANES - busy));
            phase = Row.LANES - phase;
            steps++;
            taken += busy;
            if (flagged != 0) {
                attend(flagged, source);
            }
        }
        return taken;
    }

    /** Goes from the top, so that a lane moved down has already been seen to. */
    private void attend(long flagged, Source source) {
        for (long left = flagged; left != 0; left ^= Long.highestOneBit(left)) {
            int lane = Long.SIZE - 1 - Long.numberOfLeadingZeros(left);
            Piece piece = pieces[lane];
            long events = steps - 1 - piece.firstStep;
            SimulationException fault = events > maxEvents ? Faults.tooManyEvents(maxEvents) : null;
            if (fault == null && alarm >= 0 && reals[alarm + lane] != 0) {
                fault = faultIn(lane);
                if (fault == null && reals[time + phase + lane] <= piece.until) {
                    continue;
                }
            }
            if (fault == null) {
                read(Row.LANES - phase + lane, piece.values);
                piece.values[network.timeSlot()] = piece.until;
                source.finished(piece, events);
            } else {
                source.failed(piece, fault);
            }
            replace(lane, source);
        }
        fill(source);
    }

    private void read(int offset, double[] values) {
        // C2 would unroll a counted loop, which costs more than the few turns of a small model.
        for (int i = 0; i != countSlots.length; i = (i + 1) & Integer.MAX_VALUE) {
            values[countSlots[i]] = reals[countStarts[i] + offset];
        }
    }

    /** Returns what was wrong with a lane's last step, or null if it was only a firing past the piece's end. */
    private @Nullable SimulationException faultIn(int lane) {
        double[] before = pieces[lane].values.clone();
        double[] after = before.clone();
        read(Row.LANES - phase + lane, before);
        read(phase + lane, after);
        double began = reals[time + Row.LANES - phase + lane];
        double firing = reals[time + phase + lane];
        if (reals[alarm + lane] == LaneLayout.BAD_LAW) {
            try {
                Faults.checkLaws(experiment, began, before);
            } catch (SimulationException fault) {
                return fault;
            }
            if (!(firing > began)) {
                return new SimulationException("The total propensity is not finite. Check the laws for overflow.");
            }
        }
        if (firing > pieces[lane].until || Arrays.stream(countSlots).noneMatch(slot -> after[slot] < 0)) {
            return null;
        }
        // The step does not say which reaction fired, but any that could and has the same effect will do for the
        // message.
        int fired = IntStream.range(0, network.reactions())
                .filter(reaction -> {
                    double[] expected = before.clone();
                    network.change(reaction).apply(expected);
                    return Arrays.equals(expected, 0, network.species(), after, 0, network.species())
                            && network.compile(network.law(reaction)).evaluate(before.clone()) > 0;
                })
                .findFirst()
                .orElse(network.reactions() - 1);
        return Faults.belowZero(network, fired, after);
    }

    private void fill(Source source) {
        while (busy < Row.LANES && load(busy, source)) {
            busy++;
        }
    }

    private boolean load(int lane, Source source) {
        Piece piece = pieces[lane];
        while (source.next(piece)) {
            if (piece.until > piece.from) {
                start(lane, piece);
                return true;
            }
            piece.values[network.timeSlot()] = piece.until;
            source.finished(piece, 0);
        }
        return false;
    }

    private void start(int lane, Piece piece) {
        begun++;
        piece.firstStep = steps;
        stream.restart(piece.seed, 0, piece.number, Streams.FIRINGS + Streams.PURPOSES * Math.max(0, piece.piece - 1));
        for (int i = 0; i != drawnAheadStarts.length; i = (i + 1) & Integer.MAX_VALUE) {
            reals[drawnAheadStarts[i] + lane] = firstDraws[i].of(stream.openUniform(), piece.piece > 1);
        }
        stream.handOver(words, generatorStarts, lane);
        reals[time + phase + lane] = piece.from;
        reals[horizon + lane] = piece.until;
        for (int i = 0; i != countSlots.length; i = (i + 1) & Integer.MAX_VALUE) {
            // A step does not write a count that no reaction changes.
            reals[countStarts[i] + lane] = piece.values[countSlots[i]];
            reals[countStarts[i] + Row.LANES + lane] = piece.values[countSlots[i]];
        }
        if (coefficientStarts.length > 0) {
            coefficients.refreshRules(piece.values);
            for (int i = 0; i != coefficientStarts.length; i = (i + 1) & Integer.MAX_VALUE) {
                reals[coefficientStarts[i] + lane] = coefficients.evaluate(i, piece.values);
            }
        }
    }

    /** Gives a lane the next piece, or else the last busy lane's. */
    private void replace(int lane, Source source) {
        if (load(lane, source)) {
            return;
        }
        int last = --busy;
        Piece idle = pieces[lane];
        pieces[lane] = pieces[last];
        pieces[last] = idle;
        move(horizon, last, lane);
        move(time + phase, last, lane);
        for (int start : countStarts) {
            move(start, last, lane);
            move(start + Row.LANES, last, lane);
        }
        for (int start : coefficientStarts) {
            move(start, last, lane);
        }
        for (int start : drawnAheadStarts) {
            move(start, last, lane);
        }
        for (int start : generatorStarts) {
            words[start + lane] = words[start + last];
        }
    }

    private void move(int start, int from, int to) {
        reals[start + to] = reals[start + from];
    }

    /** Looks over the lanes between batches. See {@link RunawayCheck} for the suspect. */
    private void review(Source source) {
        for (int lane = busy - 1; lane >= 0; lane--) {
            if (steps - pieces[lane].firstStep > maxEvents) {
                source.failed(pieces[lane], Faults.tooManyEvents(maxEvents));
                replace(lane, source);
            } else if (source.dropIfUseless(pieces[lane])) {
                replace(lane, source);
            }
        }
        int suspect = -1;
        for (int lane = 0; lane < busy && busy > 1; lane++) {
            if (kernel.runawayCheck().isSuspect(steps - pieces[lane].firstStep)
                    && (suspect < 0 || pieces[lane].number < pieces[suspect].number)) {
                suspect = lane;
            }
        }
        if (suspect >= 0) {
            kernel.newPlainTile().runAlone(pieces[suspect], source);
            replace(suspect, source);
        }
    }

    /** Runs a piece again from its start, which gives the same path. */
    private void runAlone(Piece piece, Source source) {
        Source alone = new Source() {
            @Override
            public boolean next(Piece other) {
                return false;
            }

            @Override
            public void finished(Piece same, long events) {
                kernel.runawayCheck().noteFinished(events);
                source.finished(same, events);
            }

            @Override
            public void failed(Piece same, SimulationException fault) {
                source.failed(same, fault);
            }

            @Override
            public boolean dropIfUseless(Piece same) {
                return source.dropIfUseless(same);
            }

            @Override
            public void checkIn() {
                source.checkIn();
            }
        };
        pieces[0] = piece;
        start(0, piece);
        for (busy = 1; busy > 0; alone.checkIn()) {
            selector.end(batch(selector.begin(busy, begun), alone));
            review(alone);
        }
    }

    public double vectorShare() {
        return selector.vectorShare();
    }
}
