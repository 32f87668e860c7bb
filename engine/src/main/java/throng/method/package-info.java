/** A simulation method of your own, which {@code --method} and {@code throng bench} find on the class path. */
@NullMarked
package throng.method;

import org.jspecify.annotations.NullMarked;
