/** Networks of rate units. */
@Internal
@NullMarked
package org.spikewire.network.rate;

import org.jspecify.annotations.NullMarked;
import org.spikewire.Internal;
