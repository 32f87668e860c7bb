/** Sums that no order of addition changes, and their saved form. */
@NullMarked
package throng.internal.sums;

import org.jspecify.annotations.NullMarked;
