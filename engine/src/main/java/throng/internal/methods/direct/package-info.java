/** The direct method: its step for vector lanes, and its stepper for large networks. */
@NullMarked
package throng.internal.methods.direct;

import org.jspecify.annotations.NullMarked;
