/** The posterior and the maximum, from any likelihood. */
@NullMarked
package throng.inference.internal.search;

import org.jspecify.annotations.NullMarked;
