/** The lists of all methods, statistics and settings. */
@NullMarked
package throng.internal.catalogue;

import org.jspecify.annotations.NullMarked;
