/** The simulation methods that advance one replicate at a time, and the list of all methods. */
@NullMarked
package throng.internal.methods;

import org.jspecify.annotations.NullMarked;
