/** What the built-in statistics share. */
@NullMarked
package throng.internal.statistics;

import org.jspecify.annotations.NullMarked;
