/** The files of a scan: {@code scan.json}, and a numpy archive for each feed and hour. */
@NullMarked
package io.orcaclip.scan.internal.store;

import org.jspecify.annotations.NullMarked;
