/** Connects the stages for one request, and owns what the requests of a clipper share. */
@NullMarked
package io.orcaclip.clip.internal.stream;

import org.jspecify.annotations.NullMarked;
