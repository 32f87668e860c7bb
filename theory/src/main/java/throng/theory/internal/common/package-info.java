/** What the methods of prediction share. */
@NullMarked
package throng.theory.internal.common;

import org.jspecify.annotations.NullMarked;
