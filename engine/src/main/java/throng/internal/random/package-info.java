/** Each replicate's random streams, and variates that are the same on every JDK. */
@NullMarked
package throng.internal.random;

import org.jspecify.annotations.NullMarked;
