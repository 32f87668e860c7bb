/** The throng command: arguments in, messages out. Its classes are not part of the public API. */
@NullMarked
package throng.cli;

import org.jspecify.annotations.NullMarked;
