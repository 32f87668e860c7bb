/** Result folders: their stored formats, and the runs, predictions and merges that fill them. */
@NullMarked
package throng.io.internal.results;

import org.jspecify.annotations.NullMarked;
