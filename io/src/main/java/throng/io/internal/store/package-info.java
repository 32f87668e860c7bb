/** Where a result folder lives: a local directory or a Hadoop file system. */
@NullMarked
package throng.io.internal.store;

import org.jspecify.annotations.NullMarked;
