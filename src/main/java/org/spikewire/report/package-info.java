/** Turns results into pages and summaries. Computes nothing. */
@Internal
@NullMarked
package org.spikewire.report;

import org.jspecify.annotations.NullMarked;
import org.spikewire.Internal;
