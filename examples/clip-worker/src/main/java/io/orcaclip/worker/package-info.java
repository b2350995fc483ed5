/** The entry point of the orcaclip command line. It mounts the commands, and no command depends on it. */
@NullMarked
package io.orcaclip.worker;

import org.jspecify.annotations.NullMarked;
