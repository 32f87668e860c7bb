/** The reader of BioNetGen's generated networks. */
@NullMarked
package throng.io.internal.net;

import org.jspecify.annotations.NullMarked;
