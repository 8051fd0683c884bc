/** Internal. Charts, laid out once and drawn as SVG or PNG. Only PNG needs AWT and a font. */
@NullMarked
package io.chaoswarm.chart;

import org.jspecify.annotations.NullMarked;
