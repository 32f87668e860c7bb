/** The result tables' schemas, and the collection of their rows. */
@NullMarked
package throng.internal.tables;

import org.jspecify.annotations.NullMarked;
