/** The commands {@code scan} and {@code find}. The Python package and the Spark job use their options too. */
@NullMarked
package io.orcaclip.scan.cli;

import org.jspecify.annotations.NullMarked;
