/** Works out which windows an hour lacks, and computes them. */
@NullMarked
package io.orcaclip.scan.internal.run;

import org.jspecify.annotations.NullMarked;
