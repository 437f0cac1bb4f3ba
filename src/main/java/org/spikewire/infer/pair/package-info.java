/**
 * The statistical model of one pair of units: a correlogram as a slow baseline times synaptic
 * kernels.
 */
@Internal
@NullMarked
package org.spikewire.infer.pair;

import org.jspecify.annotations.NullMarked;
import org.spikewire.Internal;
