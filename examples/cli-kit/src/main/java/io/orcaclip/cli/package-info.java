/** What every orcaclip command shares: options, exit statuses, error messages and the progress bar. */
@NullMarked
package io.orcaclip.cli;

import org.jspecify.annotations.NullMarked;
