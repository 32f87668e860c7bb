/** Which of a design's parameters decide the means. */
@NullMarked
package throng.internal.statistics.importance;

import org.jspecify.annotations.NullMarked;
