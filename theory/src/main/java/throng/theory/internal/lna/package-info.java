/** The rate equations and the linear noise approximation. */
@NullMarked
package throng.theory.internal.lna;

import org.jspecify.annotations.NullMarked;
