/** Sums that never round, so that neither the order of their terms nor their grouping matters. */
@NullMarked
package throng.internal.exact;

import org.jspecify.annotations.NullMarked;
