/** Training sets: labelled windows of audio, split and packed in the forms that trainers load. */
@NullMarked
package io.orcaclip.training;

import org.jspecify.annotations.NullMarked;
