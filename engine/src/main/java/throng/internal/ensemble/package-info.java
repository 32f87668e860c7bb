/** Spreads blocks of replicates over threads and merges what they yield. */
@NullMarked
package throng.internal.ensemble;

import org.jspecify.annotations.NullMarked;
