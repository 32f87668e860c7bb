/** The public API for fitting: the likelihood of data, and the parameters that explain them. */
@NullMarked
package throng.inference;

import org.jspecify.annotations.NullMarked;
