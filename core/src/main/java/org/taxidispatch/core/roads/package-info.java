/** A network of one-way roads, and the quickest ways through it. */
@NullMarked
package org.taxidispatch.core.roads;

import org.jspecify.annotations.NullMarked;
