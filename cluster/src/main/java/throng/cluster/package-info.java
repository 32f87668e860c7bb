/** Runs an experiment as an Apache Spark job. */
@NullMarked
package throng.cluster;

import org.jspecify.annotations.NullMarked;
