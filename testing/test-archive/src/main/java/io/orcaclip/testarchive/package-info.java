/** Synthetic archives whose every sample is known, and a bucket on loopback, for tests and benchmarks. */
@NullMarked
package io.orcaclip.testarchive;

import org.jspecify.annotations.NullMarked;
