/** Statistics pooled over the window of evenly spaced samples. */
@NullMarked
package throng.internal.statistics.window;

import org.jspecify.annotations.NullMarked;
