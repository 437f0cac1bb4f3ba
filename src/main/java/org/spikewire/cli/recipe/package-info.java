/** The command that runs a recipe. */
@Internal
@NullMarked
package org.spikewire.cli.recipe;

import org.jspecify.annotations.NullMarked;
import org.spikewire.Internal;
