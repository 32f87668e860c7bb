package throng.io;

import org.junit.jupiter.api.Tag;

/** Every kind of fault at every operation. */
@Tag("slow")
class EveryFaultInFullTest extends EveryFaultTest {
    @Override
    int stride() {
        return 1;
    }
}
