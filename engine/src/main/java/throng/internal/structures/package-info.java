/** The containers that methods search and update. */
@NullMarked
package throng.internal.structures;

import org.jspecify.annotations.NullMarked;
