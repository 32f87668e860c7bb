/** What a simulation method must provide. */
@NullMarked
package throng.internal.methods;

import org.jspecify.annotations.NullMarked;
