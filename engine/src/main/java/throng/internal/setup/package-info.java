/** An experiment's settings, checked and resolved against its model. */
@NullMarked
package throng.internal.setup;

import org.jspecify.annotations.NullMarked;
