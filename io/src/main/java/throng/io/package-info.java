/** The public API for files: model files in, result folders and reports out. */
@NullMarked
package throng.io;

import org.jspecify.annotations.NullMarked;
