/** What is to be fitted: the data, how they are measured, and the priors. */
@NullMarked
package throng.inference.internal.problem;

import org.jspecify.annotations.NullMarked;
