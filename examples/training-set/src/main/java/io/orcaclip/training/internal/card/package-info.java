/** Not API. The data card and its picture. */
@NullMarked
package io.orcaclip.training.internal.card;

import org.jspecify.annotations.NullMarked;
