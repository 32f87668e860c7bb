/** Benchmarks: JMH for the parts, and whole runs beside the native baseline. */
@NullMarked
package throng.bench;

import org.jspecify.annotations.NullMarked;
