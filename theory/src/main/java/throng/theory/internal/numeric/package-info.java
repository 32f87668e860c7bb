/** Dense linear algebra and the integration of differential equations. */
@NullMarked
package throng.theory.internal.numeric;

import org.jspecify.annotations.NullMarked;
