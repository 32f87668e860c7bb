/** The stored formats of a result folder, which results-schema/ describes. */
@NullMarked
package throng.io.internal.format;

import org.jspecify.annotations.NullMarked;
