/** The comparison of simulation methods on one model, for speed and agreement. */
@NullMarked
package throng.cli.compare;

import org.jspecify.annotations.NullMarked;
