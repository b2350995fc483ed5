/** The built-in features, ONNX files, and the checks on what any model returns. */
@NullMarked
package io.orcaclip.scan.internal.model;

import org.jspecify.annotations.NullMarked;
