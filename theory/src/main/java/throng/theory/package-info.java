/** Predicts an experiment's tables without simulating. */
@NullMarked
package throng.theory;

import org.jspecify.annotations.NullMarked;
