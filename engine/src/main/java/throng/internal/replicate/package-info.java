/** What happens to a replicate under any method: streams, sampling, events and conditions. */
@NullMarked
package throng.internal.replicate;

import org.jspecify.annotations.NullMarked;
