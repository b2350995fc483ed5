/** What the packages below it share. */
@NullMarked
package io.orcaclip.scan.internal;

import org.jspecify.annotations.NullMarked;
