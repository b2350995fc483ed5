/** Where a noise archive lies. Implement {@link io.orcaclip.noise.store.NoiseStore} to write one to another file system. */
@NullMarked
package io.orcaclip.noise.store;

import org.jspecify.annotations.NullMarked;
