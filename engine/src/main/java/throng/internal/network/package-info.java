/** A model in indexed form, and the evaluation of its formulas. */
@NullMarked
package throng.internal.network;

import org.jspecify.annotations.NullMarked;
