/** Declares a command's flags, and reads what was typed. */
@NullMarked
package throng.cli.arguments;

import org.jspecify.annotations.NullMarked;
