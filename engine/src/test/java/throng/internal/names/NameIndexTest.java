package throng.internal.names;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class NameIndexTest {
    @Test
    void namesKeepTheirNumbersAsTheIndexGrowsAndIsCopied() {
        // The first two have one hash code.
        List<String> names = new ArrayList<>(List.of("Aa", "BB", ""));
        for (int k = 0; k < 1000; k++) {
            names.addAll(List.of("S[" + k + "]", "I" + k));
        }
        NameIndex index = new NameIndex(0);
        names.forEach(index::add);
        NameIndex copy = new NameIndex(index, 1);
        assertEquals(names.size(), copy.add("more"));
        assertEquals(-1, index.numberOf("more"));
        index.clear();
        for (int number = 0; number < names.size(); number++) {
            assertEquals(number, copy.numberOf(names.get(number)));
            assertEquals(names.get(number), copy.name(number));
            assertEquals(-1, index.numberOf(names.get(number)));
        }
    }
}
