/** Decodes and splits delimited text as people and spreadsheets save it. */
@NullMarked
package io.orcaclip.clip.table;

import org.jspecify.annotations.NullMarked;
