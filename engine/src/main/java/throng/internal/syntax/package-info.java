/** The grammar of formulas, shared by the Java API, the command line and the model readers. */
@NullMarked
package throng.internal.syntax;

import org.jspecify.annotations.NullMarked;
