/** Small conversions: numbers to text, power to decibels, times to microseconds, and text to hashes. */
@NullMarked
package io.orcaclip.noise.internal.units;

import org.jspecify.annotations.NullMarked;
