/** The folders, Parquet files and stored settings of a noise archive. */
@NullMarked
package io.orcaclip.noise.internal.archive;

import org.jspecify.annotations.NullMarked;
