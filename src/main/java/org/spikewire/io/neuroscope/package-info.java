/** The files of Neuroscope and Klusters. */
@Internal
@NullMarked
package org.spikewire.io.neuroscope;

import org.jspecify.annotations.NullMarked;
import org.spikewire.Internal;
