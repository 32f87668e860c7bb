/** Reads CSV files as spreadsheets save them, and refuses to guess at a number or a date. */
@NullMarked
package throng.io.internal.csv;

import org.jspecify.annotations.NullMarked;
