/** Writes and reads netCDF's classic format, after Unidata's file format specification. It is not API. */
@NullMarked
package io.orcaclip.noise.netcdf;

import org.jspecify.annotations.NullMarked;
