/** What the model readers share: decoding, options, limits, and the lowering of amounts and net laws. */
@NullMarked
package throng.io.internal.reading;

import org.jspecify.annotations.NullMarked;
