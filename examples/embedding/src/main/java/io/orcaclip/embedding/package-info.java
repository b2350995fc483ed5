/** Only tests live here: they run what the project publishes for other programs, from outside its build. */
@NullMarked
package io.orcaclip.embedding;

import org.jspecify.annotations.NullMarked;
