package org.spikewire.support;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;

/**
 * Splits one seed into independent streams. A stream depends only on the seed, its label and its
 * indices, so results do not depend on which thread draws it, or when.
 */
public final class Seeds {
  private static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;

  private Seeds() {}

  /** Returns the generator of one task. */
  public static UniformRandomProvider stream(long seed, String label, long... indices) {
    long key = derive(seed, label, indices);
    return RandomSource.XO_RO_SHI_RO_128_PP.create(new long[] {mix(key + 1), mix(key + 2)});
  }

  /** Returns the standard normal sampler of one task. */
  public static ContinuousSampler normals(long seed, String label, long... indices) {
    return normals(stream(seed, label, indices));
  }

  /** Returns a standard normal sampler that draws from {@code random}. */
  public static ContinuousSampler normals(UniformRandomProvider random) {
    return ZigguratSampler.NormalizedGaussian.of(random);
  }

  /** Returns the seed of one task. */
  public static long derive(long seed, String label, long... indices) {
    long key = mix(mix(seed) + label.hashCode());
    for (long index : indices) {
      key = mix(key + index);
    }
    return key;
  }

  /** Returns a number from 0 to 1 that depends only on two indices. */
  public static double uniform(int first, int second) {
    return (double) (mix(((long) first << 32) + second) >>> 11) * 0x1p-53;
  }

  /** The SplitMix64 output function. */
  private static long mix(long value) {
    long z = value + GOLDEN_RATIO;
    z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }
}
