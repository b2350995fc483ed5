/** Names clips, writes their WAV and sidecar, and keeps files in a folder so that no crash leaves a partial one. */
package io.orcaclip.clip.internal.store;
