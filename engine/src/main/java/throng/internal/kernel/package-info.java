/** The direct method, generated for each model as scalar and vector bytecode. */
@NullMarked
package throng.internal.kernel;

import org.jspecify.annotations.NullMarked;
