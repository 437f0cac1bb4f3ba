/** The reports that describe recordings. */
@Internal
@NullMarked
package org.spikewire.report.recording;

import org.jspecify.annotations.NullMarked;
import org.spikewire.Internal;
