/** Gives every sample its frame in a window, and accounts for the frames that have none. */
package io.orcaclip.clip.internal.cut;
