/** Decides when each segment sounded, by checking the playlist against the timestamps in it. See docs/timing.md. */
package io.orcaclip.clip.internal.place;
