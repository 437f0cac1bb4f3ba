/** NumPy's {@code .npy} and {@code .npz} files. */
@Internal
@NullMarked
package org.spikewire.io.numpy;

import org.jspecify.annotations.NullMarked;
import org.spikewire.Internal;
