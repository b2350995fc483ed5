/** Where a noise archive lies, and how its folders and Parquet files are laid out. */
@NullMarked
package io.orcaclip.noise.store;

import org.jspecify.annotations.NullMarked;
