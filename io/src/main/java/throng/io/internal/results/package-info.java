/** The runs and predictions that fill result folders. */
@NullMarked
package throng.io.internal.results;

import org.jspecify.annotations.NullMarked;
