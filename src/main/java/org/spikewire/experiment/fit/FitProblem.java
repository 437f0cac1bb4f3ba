package org.spikewire.experiment.fit;

import java.util.Optional;
import org.spikewire.experiment.SpikeComparison;
import org.spikewire.train.NaiveWeights;
import org.spikewire.train.NetworkData;

/**
 * What every fit method is given and scored on. A trainer gets {@code data} alone.
 *
 * @param window the whole recording, of which the first {@code trainingSteps} are in {@code data}
 * @param truth the true weights, only to score against
 */
public record FitProblem(
    FitWindow window,
    int trainingSteps,
    NetworkData data,
    Optional<double[][]> truth,
    NaiveWeights naive,
    SpikeComparison comparison) {}
