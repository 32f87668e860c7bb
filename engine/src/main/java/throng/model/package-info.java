/** The public API for models: species, parameters, rules, reactions, events and their formulas. */
@NullMarked
package throng.model;

import org.jspecify.annotations.NullMarked;
