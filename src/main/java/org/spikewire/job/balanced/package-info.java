/** The commands of balanced networks. */
@Internal
@NullMarked
package org.spikewire.job.balanced;

import org.jspecify.annotations.NullMarked;
import org.spikewire.Internal;
