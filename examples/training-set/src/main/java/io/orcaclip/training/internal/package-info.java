/** Not API. {@code Export} runs the stages: plan the samples, cut their audio, then fill the folder and its card. */
@NullMarked
package io.orcaclip.training.internal;

import org.jspecify.annotations.NullMarked;
