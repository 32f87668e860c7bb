/** Spectra and lagged covariances over the window. */
@NullMarked
package throng.internal.statistics.spectral;

import org.jspecify.annotations.NullMarked;
