/**
 * The public API for stepping: compile a model once, then advance, read, change and resample a population of
 * replicates.
 */
@NullMarked
package throng.stepping;

import org.jspecify.annotations.NullMarked;
