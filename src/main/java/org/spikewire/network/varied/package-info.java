/**
 * Randomly drawn circuits of many kinds, recorded as an experimenter would record them. They train
 * and test the synapse detector.
 */
@Internal
@NullMarked
package org.spikewire.network.varied;

import org.jspecify.annotations.NullMarked;
import org.spikewire.Internal;
