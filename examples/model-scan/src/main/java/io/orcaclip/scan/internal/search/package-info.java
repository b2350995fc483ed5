/** Turns examples into a ranking, and ranked windows into events. */
@NullMarked
package io.orcaclip.scan.internal.search;

import org.jspecify.annotations.NullMarked;
