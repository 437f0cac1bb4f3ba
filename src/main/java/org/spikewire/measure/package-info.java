/**
 * Distances between spike trains, their statistics, and scores against a ground truth. Each is a
 * plain function, and the tests hold a slow, obvious version of each fast one.
 */
@Internal
@NullMarked
package org.spikewire.measure;

import org.jspecify.annotations.NullMarked;
import org.spikewire.Internal;
