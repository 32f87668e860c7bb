/** Runs any method's generated step on a tile of replicates, as scalar or vector code. */
@NullMarked
package throng.internal.lanes;

import org.jspecify.annotations.NullMarked;
