/** The public API: describe an {@link throng.Experiment}, run it, read its tables. */
@NullMarked
package throng;

import org.jspecify.annotations.NullMarked;
