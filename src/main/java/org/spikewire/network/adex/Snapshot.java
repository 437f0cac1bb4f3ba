package org.spikewire.network.adex;

import java.util.Map;
import org.spikewire.io.numpy.NpyContent;
import org.spikewire.io.numpy.Npz;
import org.spikewire.io.output.Content;

/**
 * All that a circuit needs to go on exactly, on any number of threads.
 *
 * @param cells for each neuron: voltage, adaptation, the two conductances, filtered spikes, and the
 *     step of its last spike
 * @param travelling the spikes under way, each as step · neurons + source, rising
 */
public record Snapshot(int now, long spikes, double[][] cells, double[] travelling) {
  /** Returns the arrays to store. */
  public Map<String, Content> arrays() {
    return Map.of(
        "clock",
        NpyContent.vector(now, (double) spikes),
        "cells",
        NpyContent.matrix(cells),
        "travelling",
        NpyContent.vector(travelling));
  }

  /** Reads what {@link #arrays} gave. */
  public static Snapshot read(Npz stored) {
    double[] clock = stored.get("clock").numbers();
    return new Snapshot(
        (int) clock[0],
        (long) clock[1],
        stored.get("cells").matrix().toArray(),
        stored.get("travelling").numbers());
  }
}
