/** Tables as Parquet files. */
@NullMarked
package throng.io.internal.parquet;

import org.jspecify.annotations.NullMarked;
