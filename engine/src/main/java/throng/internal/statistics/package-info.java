/** The statistics that reduce replicates online. */
@NullMarked
package throng.internal.statistics;

import org.jspecify.annotations.NullMarked;
