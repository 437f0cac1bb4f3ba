/** Recipes: commands that are run over a grid of settings and a number of seeded trials. */
@Internal
@NullMarked
package org.spikewire.experiment.recipe;

import org.jspecify.annotations.NullMarked;
import org.spikewire.Internal;
