/** Line charts and heat maps in one style, on JFreeChart. */
@NullMarked
package io.orcaclip.noise.internal.chart;

import org.jspecify.annotations.NullMarked;
