/** The hybrid method: jumps coupled to rate rules. */
@NullMarked
package throng.internal.methods.hybrid;

import org.jspecify.annotations.NullMarked;
