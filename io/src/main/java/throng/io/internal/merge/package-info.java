/** Joining the shards of an experiment. */
@NullMarked
package throng.io.internal.merge;

import org.jspecify.annotations.NullMarked;
