/** Cuts the windows that a model hears, from the archive or from a WAV file. */
@NullMarked
package io.orcaclip.scan.internal.audio;

import org.jspecify.annotations.NullMarked;
