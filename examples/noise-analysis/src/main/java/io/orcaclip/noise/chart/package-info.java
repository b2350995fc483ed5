/** Line charts and heat maps in one style, on JFreeChart. It is not API. */
@NullMarked
package io.orcaclip.noise.chart;

import org.jspecify.annotations.NullMarked;
