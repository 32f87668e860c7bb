/** What every method of prediction shares. Internal: free to change. */
@NullMarked
package throng.theory.internal;

import org.jspecify.annotations.NullMarked;
