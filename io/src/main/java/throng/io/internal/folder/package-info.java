/** Opening a result folder, and changing one so that no failure loses what it held. */
@NullMarked
package throng.io.internal.folder;

import org.jspecify.annotations.NullMarked;
