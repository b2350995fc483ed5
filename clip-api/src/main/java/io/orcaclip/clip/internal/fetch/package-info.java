/** Downloads and demuxes segments ahead of their use, once for all the streams that are open together. */
package io.orcaclip.clip.internal.fetch;
