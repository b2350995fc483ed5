/** Not API. The folder of a set: what may be replaced in it, how a run resumes, and the two layouts. */
@NullMarked
package io.orcaclip.training.internal.folder;

import org.jspecify.annotations.NullMarked;
