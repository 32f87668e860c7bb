/** The process behind the Python and R packages. {@code docs/protocol.md} describes what they say to each other. */
@NullMarked
package throng.cli.server;

import org.jspecify.annotations.NullMarked;
