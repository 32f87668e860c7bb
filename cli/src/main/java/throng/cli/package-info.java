/** The throng command: arguments in, messages out. */
@NullMarked
package throng.cli;

import org.jspecify.annotations.NullMarked;
