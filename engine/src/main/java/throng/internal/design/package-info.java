/** Spreads the points of a sweep over the distributions of some parameters. */
@NullMarked
package throng.internal.design;

import org.jspecify.annotations.NullMarked;
