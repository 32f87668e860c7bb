/** The individuals that wait for a reaction with {@code after()}. */
@NullMarked
package throng.internal.waiting;

import org.jspecify.annotations.NullMarked;
