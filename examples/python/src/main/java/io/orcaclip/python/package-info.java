/**
 * The child process behind the Python package. It reads requests on stdin, writes replies on stdout, and logs on stderr.
 * Both sides ship in one wheel, so the messages are no public format.
 *
 * <p>A request is one line of JSON with an {@code id} and an {@code operation}. The first is {@code open}, with the
 * clipper's options. Calls run side by side, and each reply names its call. Three operations steer a running call:
 * {@code taken} says that Python has used its oldest reply, {@code cancel} stops it, and {@code answer} gives a
 * model's results for the windows of a reply, as floats in Base64.
 *
 * <p>A reply is {@code orca}, the length of its JSON (4 bytes), its number of samples (8 bytes), the JSON, the samples as
 * floats, and {@code clip}. Numbers are little-endian, and times are microseconds since 1970. A stream's first reply
 * gives its layout, and its last has {@code done} or {@code error}.
 */
@NullMarked
package io.orcaclip.python;

import org.jspecify.annotations.NullMarked;
