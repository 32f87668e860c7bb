/** The exact methods for large networks, which fire one reaction at a time. */
@NullMarked
package throng.internal.methods.exact;

import org.jspecify.annotations.NullMarked;
