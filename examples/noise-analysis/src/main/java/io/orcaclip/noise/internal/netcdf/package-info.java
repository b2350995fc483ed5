/** Writes and reads netCDF's classic format, after Unidata's file format specification. */
@NullMarked
package io.orcaclip.noise.internal.netcdf;

import org.jspecify.annotations.NullMarked;
