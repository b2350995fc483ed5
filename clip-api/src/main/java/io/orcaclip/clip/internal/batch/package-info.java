/** Runs the rows of a manifest, and keeps their pairs in {@code pairs.json} and {@code metadata.jsonl}. */
package io.orcaclip.clip.internal.batch;
