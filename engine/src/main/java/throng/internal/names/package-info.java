/** Numbers for names. */
@NullMarked
package throng.internal.names;

import org.jspecify.annotations.NullMarked;
