/** What all trainers share: data goes in, and a model that knows how it was made comes out. */
@NullMarked
package org.spikewire.train;

import org.jspecify.annotations.NullMarked;
