/** {@code orcaclip serve}: local HTTP endpoints over a folder of clips, and the page that browses them. */
@NullMarked
package io.orcaclip.worker.serve;

import org.jspecify.annotations.NullMarked;
