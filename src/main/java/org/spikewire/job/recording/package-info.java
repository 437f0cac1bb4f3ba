/** The commands that describe and convert recordings, and the options that read one. */
@Internal
@NullMarked
package org.spikewire.job.recording;

import org.jspecify.annotations.NullMarked;
import org.spikewire.Internal;
