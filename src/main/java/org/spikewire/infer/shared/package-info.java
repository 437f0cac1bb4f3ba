/** What input that many units share puts into their correlograms: stimuli, rhythms and waves. */
@Internal
@NullMarked
package org.spikewire.infer.shared;

import org.jspecify.annotations.NullMarked;
import org.spikewire.Internal;
