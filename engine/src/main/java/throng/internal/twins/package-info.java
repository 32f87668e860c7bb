/** Runs each replicate beside variants of it that have other values, for differences and derivatives. */
@NullMarked
package throng.internal.twins;

import org.jspecify.annotations.NullMarked;
