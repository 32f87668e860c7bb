/** The statistics of the differences between a replicate's variants. */
@NullMarked
package throng.internal.statistics.twins;

import org.jspecify.annotations.NullMarked;
