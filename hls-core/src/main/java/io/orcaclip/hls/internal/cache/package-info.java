/**
 * The optional cache on disk. {@link io.orcaclip.hls.internal.cache.ArchiveCache} says what may be kept and trusted,
 * and {@link io.orcaclip.hls.internal.cache.CacheFolder} keeps it.
 */
package io.orcaclip.hls.internal.cache;
