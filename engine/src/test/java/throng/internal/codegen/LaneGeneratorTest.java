package throng.internal.codegen;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.apache.commons.rng.core.source64.XoShiRo256Plus;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import throng.internal.random.Streams;

class LaneGeneratorTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 4, 8})
    void everyLaneEqualsCommonsRng(int lanesPerVector) {
        Graph g = new Graph();
        LaneGenerator generator = new LaneGenerator(g);
        Row[] outputs = {g.newWordRow(), g.newWordRow()};
        int[] drawn = generator.draw(2);
        g.storeWord(outputs[0], drawn[0]);
        g.storeWord(outputs[1], drawn[1]);
        Program.Compiled code = g.build().compile(lanesPerVector);
        Memory memory = new Memory(new double[0], false, code);
        long[] words = memory.words();
        XoShiRo256Plus[] references = new XoShiRo256Plus[Row.LANES];
        for (int lane = 0; lane < Row.LANES; lane++) {
            long[] state = new long[Streams.WORDS];
            Streams.state(7, 0, lane, Streams.FIRINGS, state);
            references[lane] = new XoShiRo256Plus(state);
            for (int word = 0; word < state.length; word++) {
                words[generator.starts()[word] + lane] = state[word];
            }
        }
        for (int sweep = 0; sweep < 50; sweep++) {
            memory.run(code.step(), 0, Row.LANES);
            for (int lane = 0; lane < Row.LANES; lane++) {
                assertEquals(references[lane].nextLong(), words[outputs[0].start() + lane]);
                assertEquals(references[lane].nextLong(), words[outputs[1].start() + lane]);
            }
        }
    }
}
