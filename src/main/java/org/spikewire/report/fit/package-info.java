/** The reports of fitted and simulated networks. */
@Internal
@NullMarked
package org.spikewire.report.fit;

import org.jspecify.annotations.NullMarked;
import org.spikewire.Internal;
