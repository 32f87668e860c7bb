/** A model in indexed form, and bounds on its formulas. */
@NullMarked
package throng.internal.network;

import org.jspecify.annotations.NullMarked;
