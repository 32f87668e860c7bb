/** Steps for ordinary differential equations, which the hybrid method and theory share. */
@NullMarked
package throng.internal.ode;

import org.jspecify.annotations.NullMarked;
