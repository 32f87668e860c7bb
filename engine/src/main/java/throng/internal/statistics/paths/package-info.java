/** Statistics of single paths: kept samples and firings, passage times and conditions. */
@NullMarked
package throng.internal.statistics.paths;

import org.jspecify.annotations.NullMarked;
