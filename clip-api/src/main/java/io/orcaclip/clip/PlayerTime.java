package io.orcaclip.clip;

import java.time.Instant;

/**
 * What a position of Orcasound's web player stands for.
 *
 * @param time when the audio at that position sounded
 * @param rolling whether the folder's playlist shows only its newest entries. The player then counts from where the
 *     listener tuned in, so the position, and with it this time, is probably far too early.
 */
public record PlayerTime(Instant time, boolean rolling) {}
