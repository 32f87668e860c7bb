/** Analysis of evenly sampled series: transforms, segments, spectral peaks and level crossings. */
@NullMarked
package throng.internal.signal;

import org.jspecify.annotations.NullMarked;
