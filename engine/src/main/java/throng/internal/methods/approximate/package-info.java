/** The methods that take many firings in one step. */
@NullMarked
package throng.internal.methods.approximate;

import org.jspecify.annotations.NullMarked;
