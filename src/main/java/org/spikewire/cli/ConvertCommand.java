package org.spikewire.cli;

import java.nio.file.Path;
import java.util.Locale;
import org.spikewire.BadInputException;
import org.spikewire.Text;
import org.spikewire.io.AtomicFiles;
import org.spikewire.io.Recordings;
import org.spikewire.io.SpikeContent;
import org.spikewire.spikes.SpikeTrains;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "convert",
    description = "Save a recording as CSV (unit,time_s) or as .npz (times, ids).",
    footer = "  spikewire convert recording.nwb spikes.csv --stop 10min")
final class ConvertCommand implements Runnable {
  @Spec CommandSpec spec;
  @Mixin ReadingOptions reading;

  @Parameters(index = "0", paramLabel = "RECORDING", description = "A file of spike times.")
  Path recording;

  @Parameters(index = "1", paramLabel = "OUT", description = "A name that ends in .csv or .npz.")
  Path target;

  @Option(names = "--overwrite", description = "Replace OUT if it exists.")
  boolean overwrite;

  @Option(names = "--quiet", hidden = true)
  boolean quiet;

  @Override
  public void run() {
    String name = target.toString().toLowerCase(Locale.ROOT);
    if (!name.endsWith(".csv") && !name.endsWith(".npz")) {
      throw new BadInputException(target, "the output's name must end in .csv or .npz.");
    }
    AtomicFiles.requireDistinct(target, recording);
    AtomicFiles.requireWritable(target, overwrite);
    SpikeTrains spikes = Recordings.read(recording, reading.chosen(), new Terminal(spec, quiet));
    AtomicFiles.write(
        target, name.endsWith(".csv") ? SpikeContent.csv(spikes, true) : SpikeContent.npz(spikes));
    spec.commandLine()
        .getOut()
        .println(
            "Wrote "
                + Text.count(spikes.spikes(), "spike")
                + " of "
                + Text.count(spikes.units(), "unit")
                + " to "
                + target);
  }
}
