/** The reports of balanced networks. */
@Internal
@NullMarked
package org.spikewire.report.balanced;

import org.jspecify.annotations.NullMarked;
import org.spikewire.Internal;
