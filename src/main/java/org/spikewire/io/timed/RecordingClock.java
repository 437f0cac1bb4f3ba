package org.spikewire.io.timed;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.spikes.Structure;

/**
 * What the recording beside a table says about the times of its rows.
 *
 * @param trials the recording's trials, if they have clocks of their own
 * @param whole gives the recording over all its time, which few tables need
 */
public record RecordingClock(List<Structure.Trial> trials, Supplier<Optional<SpikeTrains>> whole) {
  /** For a table that is read without a recording. */
  public static final RecordingClock NONE = new RecordingClock(List.of(), Optional::empty);

  /** Takes a recording, and a way to get all of it if only a part of its time was chosen. */
  public static RecordingClock of(SpikeTrains chosen, Supplier<SpikeTrains> whole) {
    return new RecordingClock(chosen.structure().trials(), () -> Optional.of(whole.get()));
  }

  /** Returns the recording's end in seconds. */
  double stop() {
    return whole.get().map(SpikeTrains::stop).orElse(Double.POSITIVE_INFINITY);
  }

  /** Returns the centres of the recording's bins if it holds counts, and otherwise none. */
  double[] bins() {
    return whole
        .get()
        .map(SpikeTrains::structure)
        .filter(structure -> structure.binWidth().isPresent())
        .map(RecordingClock::centres)
        .orElse(new double[0]);
  }

  private static double[] centres(Structure structure) {
    double width = structure.binWidth().orElseThrow();
    return structure.observed().list().stream()
        .flatMapToDouble(
            span ->
                IntStream.range(0, (int) Math.round((span.stop() - span.start()) / width))
                    .mapToDouble(bin -> span.start() + (bin + 0.5) * width))
        .toArray();
  }
}
