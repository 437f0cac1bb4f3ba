package org.spikewire.io.output;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.spikewire.io.numpy.NpyContent;
import org.spikewire.io.numpy.Npz;
import org.spikewire.spikes.SpikeTrains;

/** Recordings as file content. */
public final class SpikeContent {

  /** The array that holds an archive's version. */
  public static final String VERSION_KEY = "format_version";

  /**
   * The newest version of an archive. The second adds a {@link StoredStructure} to the first, and
   * the third the width of a bin, without which a release would take the bins' centres for times.
   */
  public static final int VERSION = 3;

  private SpikeContent() {}

  /** Returns {@code unit,time_s}; if asked, a silent unit gets one row with an empty time. */
  public static Content csv(SpikeTrains spikes, boolean listSilent) {
    return CsvContent.of(
        List.of("unit", "time_s"),
        rows -> {
          for (int unit = 0; unit < spikes.units(); unit++) {
            String name = spikes.names().get(unit);
            if (listSilent && spikes.view(unit).length == 0) {
              rows.add(name, Double.NaN);
            }
            for (double time : spikes.view(unit)) {
              rows.add(name, time);
            }
          }
        });
  }

  /**
   * Returns an archive of {@code times} and {@code ids}, with all units and the structure. It is
   * stored in the earliest version that holds it, so that the most releases open it.
   */
  public static Content npz(SpikeTrains spikes) {
    double[] times =
        IntStream.range(0, spikes.units())
            .mapToObj(spikes::view)
            .flatMapToDouble(Arrays::stream)
            .toArray();
    int[] units =
        IntStream.range(0, spikes.units())
            .flatMap(unit -> Arrays.stream(spikes.view(unit)).mapToInt(time -> unit))
            .toArray();
    Map<String, Content> arrays =
        new HashMap<>(
            Map.of(
                VERSION_KEY,
                NpyContent.vector(version(spikes)),
                "times",
                NpyContent.vector(times),
                "ids",
                NpyContent.names(spikes.names(), units.length, i -> units[i]),
                "units",
                NpyContent.names(spikes.names(), spikes.units(), i -> i),
                "interval_s",
                NpyContent.vector(spikes.start(), spikes.stop())));
    StoredStructure.numbers(spikes)
        .forEach((name, rows) -> arrays.put(name, NpyContent.matrix(rows)));
    StoredStructure.texts(spikes)
        .forEach((name, texts) -> arrays.put(name, NpyContent.names(texts, texts.size(), i -> i)));
    return Npz.content(arrays);
  }

  private static int version(SpikeTrains spikes) {
    return spikes.structure().binWidth().isPresent()
        ? VERSION
        : StoredStructure.isNeeded(spikes) ? 2 : 1;
  }
}
