/** A model file's bytes and options, and the choice of its reader. */
@NullMarked
package throng.io.internal.source;

import org.jspecify.annotations.NullMarked;
