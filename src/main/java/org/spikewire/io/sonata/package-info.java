/** SONATA's spike reports. */
@Internal
@NullMarked
package org.spikewire.io.sonata;

import org.jspecify.annotations.NullMarked;
import org.spikewire.Internal;
