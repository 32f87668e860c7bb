/** The likelihood at given values, by particles or by theory. */
@NullMarked
package throng.inference.internal.filter;

import org.jspecify.annotations.NullMarked;
