/** Formulas as a graph of compiled parts, whose values and bounds follow their inputs at the cost of what changed. */
@NullMarked
package throng.internal.graph;

import org.jspecify.annotations.NullMarked;
