/** The PSD pipeline as a Spark job. */
@NullMarked
package io.orcaclip.spark;

import org.jspecify.annotations.NullMarked;
