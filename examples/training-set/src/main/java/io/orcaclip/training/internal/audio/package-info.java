/** Not API. Cuts, checks and encodes the audio of one sample. */
@NullMarked
package io.orcaclip.training.internal.audio;

import org.jspecify.annotations.NullMarked;
