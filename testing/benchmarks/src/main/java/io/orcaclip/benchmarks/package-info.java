/**
 * The source of every published figure. A {@code Case} gets a {@code Bench}, on which it races orcaclip against a
 * baseline or bounds one measurement by another; {@code Main} lists the cases.
 */
@NullMarked
package io.orcaclip.benchmarks;

import org.jspecify.annotations.NullMarked;
