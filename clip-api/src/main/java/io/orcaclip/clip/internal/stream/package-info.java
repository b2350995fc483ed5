/** Connects the stages for one request, and owns what the requests of a clipper share. */
package io.orcaclip.clip.internal.stream;
