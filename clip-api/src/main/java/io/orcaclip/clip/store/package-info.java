/** Keeps clips in a folder, so that no crash and no second process leaves a partial file under a final name. */
@NullMarked
package io.orcaclip.clip.store;

import org.jspecify.annotations.NullMarked;
