/** The learned detector, which gives the model's candidates their odds. */
@Internal
@NullMarked
package org.spikewire.infer.detector;

import org.jspecify.annotations.NullMarked;
import org.spikewire.Internal;
