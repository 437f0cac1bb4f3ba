/** The commands that fit networks, and simulate networks to fit. */
@Internal
@NullMarked
package org.spikewire.job.fit;

import org.jspecify.annotations.NullMarked;
import org.spikewire.Internal;
