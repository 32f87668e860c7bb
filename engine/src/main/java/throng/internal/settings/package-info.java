/** How a setting is declared, and the values of the settings of one experiment. */
@NullMarked
package throng.internal.settings;

import org.jspecify.annotations.NullMarked;
