/** The orcaclip command line: its entry point, and the options that its commands share. */
@NullMarked
package io.orcaclip.worker;

import org.jspecify.annotations.NullMarked;
