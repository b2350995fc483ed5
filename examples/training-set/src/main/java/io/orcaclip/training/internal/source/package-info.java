/** Not API. Reads the lists and the reviewed folders that a set is made from. */
@NullMarked
package io.orcaclip.training.internal.source;

import org.jspecify.annotations.NullMarked;
