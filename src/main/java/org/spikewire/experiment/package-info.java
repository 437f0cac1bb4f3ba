/** What ties a network, a trainer and measures into one run, and recipes that repeat such runs. */
@Internal
@NullMarked
package org.spikewire.experiment;

import org.jspecify.annotations.NullMarked;
import org.spikewire.Internal;
