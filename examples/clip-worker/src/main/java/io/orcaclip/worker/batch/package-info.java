/** The {@code batch} command, and the running and reporting that {@code pairs} shares with it. */
@NullMarked
package io.orcaclip.worker.batch;

import org.jspecify.annotations.NullMarked;
