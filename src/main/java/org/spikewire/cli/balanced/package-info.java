/** The commands of balanced networks. */
@Internal
@NullMarked
package org.spikewire.cli.balanced;

import org.jspecify.annotations.NullMarked;
import org.spikewire.Internal;
