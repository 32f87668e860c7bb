/** The reader of text models: the part of Antimony that a jump process can use, with index families. */
@NullMarked
package throng.io.internal.text;

import org.jspecify.annotations.NullMarked;
