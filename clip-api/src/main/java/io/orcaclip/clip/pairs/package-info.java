/** The formats of {@code pairs.json} and {@code metadata.jsonl}. */
@NullMarked
package io.orcaclip.clip.pairs;

import org.jspecify.annotations.NullMarked;
