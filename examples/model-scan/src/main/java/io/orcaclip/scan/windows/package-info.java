/** Finds windows in a stream of audio, for scans and for the Python package. */
@NullMarked
package io.orcaclip.scan.windows;

import org.jspecify.annotations.NullMarked;
