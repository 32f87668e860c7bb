/** The master equation. */
@NullMarked
package throng.theory.internal.master;

import org.jspecify.annotations.NullMarked;
