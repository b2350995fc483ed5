/** A clip store in an S3 bucket. */
@NullMarked
package io.orcaclip.worker.s3;

import org.jspecify.annotations.NullMarked;
