/** Laws in flat tables, evaluated and bounded one reaction at a time. */
@NullMarked
package throng.internal.laws;

import org.jspecify.annotations.NullMarked;
