/** The work on a whole likelihood or fit, and its tables and notices. */
@NullMarked
package throng.inference.internal.outcome;

import org.jspecify.annotations.NullMarked;
