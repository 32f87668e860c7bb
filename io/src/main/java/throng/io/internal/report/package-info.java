/** Chooses what of a result fits on a page, and writes the page. The drawing is done by the scripts among its resources. */
@NullMarked
package throng.io.internal.report;

import org.jspecify.annotations.NullMarked;
