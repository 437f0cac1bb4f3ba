/** Networks of leaky integrate-and-fire neurons on a grid of time steps. */
@NullMarked
package org.spikewire.network.lif;

import org.jspecify.annotations.NullMarked;
