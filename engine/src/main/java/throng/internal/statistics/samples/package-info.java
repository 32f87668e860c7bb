/** Statistics at each sample time: moments and distributions. */
@NullMarked
package throng.internal.statistics.samples;

import org.jspecify.annotations.NullMarked;
