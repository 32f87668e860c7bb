/** The files that a model reads: labels, tables and series. */
@NullMarked
package throng.io.internal.data;

import org.jspecify.annotations.NullMarked;
