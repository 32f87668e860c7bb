/** Reading a sweep's points from a file that a spreadsheet saved. */
@NullMarked
package throng.io.internal.points;

import org.jspecify.annotations.NullMarked;
