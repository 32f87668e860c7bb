/** What a reader tells the engine about a file, beyond the model in it. */
@NullMarked
package throng.internal.notes;

import org.jspecify.annotations.NullMarked;
