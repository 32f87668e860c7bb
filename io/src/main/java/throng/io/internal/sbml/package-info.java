/** The reader of SBML Levels 2 and 3. Only this package touches JSBML. */
@NullMarked
package throng.io.internal.sbml;

import org.jspecify.annotations.NullMarked;
