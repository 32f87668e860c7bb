/** Runs a method from the class path as one of the built-in ones. */
@NullMarked
package throng.internal.methods.custom;

import org.jspecify.annotations.NullMarked;
