/** What operators mean, and the interpreter of formulas. */
@NullMarked
package throng.internal.formula;

import org.jspecify.annotations.NullMarked;
