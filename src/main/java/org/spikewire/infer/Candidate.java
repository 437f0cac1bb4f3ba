package org.spikewire.infer;

import org.spikewire.infer.pair.BinnedSpikes;

/**
 * A possible synapse of one sign, after the joint fit. Units are counted as in {@link
 * BinnedSpikes}.
 *
 * @param odds the statistical model's log odds of this synapse against none
 * @param z its deviate, positive if the correlogram bends the way of the sign
 * @param features what {@link PairFeatures} makes of it
 */
record Candidate(
    int pre,
    int post,
    int sign,
    int kernel,
    double odds,
    double z,
    double height,
    double peakMs,
    int shape,
    double weight,
    double low,
    double high,
    float[] features) {}
