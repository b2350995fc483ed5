/** Where a noise archive lies, and how its folders and Parquet files are laid out. It is not API. */
@NullMarked
package io.orcaclip.noise.store;

import org.jspecify.annotations.NullMarked;
