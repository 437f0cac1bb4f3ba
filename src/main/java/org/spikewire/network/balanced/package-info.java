/**
 * Balanced spiking networks, whose filtered spikes track a signal: one core with interchangeable
 * spiking rules (Rullán Buxó and Pillow 2020; Calaim et al. 2022; Barrett et al. 2013).
 */
@Internal
@NullMarked
package org.spikewire.network.balanced;

import org.jspecify.annotations.NullMarked;
import org.spikewire.Internal;
