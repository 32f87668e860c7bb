/** Gives Throng's other modules the insides of public classes. */
@NullMarked
package throng.io.internal.access;

import org.jspecify.annotations.NullMarked;
