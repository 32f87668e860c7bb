/** The comparison of simulation methods on one model, for speed and agreement. */
@NullMarked
package throng.internal.compare;

import org.jspecify.annotations.NullMarked;
