package org.spikewire.worker;

import java.nio.file.Path;
import java.util.List;
import org.spikewire.job.Caller;
import org.spikewire.job.Quantity;
import org.spikewire.job.recording.RasterOption;
import org.spikewire.job.recording.ReadingOptions;
import org.spikewire.spikes.SpikeTrains;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options of a request that only reads a recording. */
class RecordingQuery {
  @Mixin ReadingOptions reading;
  @Mixin RasterOption raster;

  @Parameters(paramLabel = "RECORDING", arity = "1..*", description = ReadingOptions.RECORDING)
  List<Path> recording;

  /** The same for the correlogram of a pair. */
  static final class Pair extends RecordingQuery {
    @Option(names = "--pre", required = true)
    String pre;

    @Option(names = "--post", required = true)
    String post;

    @Option(names = "--bin", required = true, converter = Quantity.Milliseconds.class)
    double bin;

    @Option(names = "--window", required = true, converter = Quantity.Milliseconds.class)
    double window;
  }

  SpikeTrains read(Caller caller) {
    return caller.recording(recording, reading.chosen()).spikes();
  }
}
