/**
 * Distances, statistics and scores. Programs use them through {@link
 * org.spikewire.measure.SpikeMeasures}.
 */
@NullMarked
package org.spikewire.measure;

import org.jspecify.annotations.NullMarked;
