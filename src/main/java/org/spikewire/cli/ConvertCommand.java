package org.spikewire.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.spikewire.io.Recordings;
import org.spikewire.io.output.AtomicFiles;
import org.spikewire.job.recording.RasterOption;
import org.spikewire.job.recording.ReadingOptions;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.support.Require;
import org.spikewire.support.Text;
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
public final class ConvertCommand implements Runnable {
  @Spec CommandSpec spec;
  @Mixin ReadingOptions reading;

  @Mixin RasterOption raster;

  @Parameters(
      paramLabel = "RECORDING OUT",
      arity = "1..*",
      hideParamSyntax = true,
      description = ReadingOptions.RECORDING + " Then a name that ends in .csv or .npz.")
  List<Path> places;

  @Option(names = "--overwrite", description = "Replace OUT if it exists.")
  boolean overwrite;

  @Option(names = "--quiet", hidden = true)
  boolean quiet;

  @Override
  public void run() {
    Require.that(places.size() > 1, "Name the recording, and then the .csv or .npz file to write.");
    Path target = places.get(places.size() - 1);
    List<Path> recording = places.subList(0, places.size() - 1);
    recording.forEach(input -> AtomicFiles.requireDistinct(target, input));
    Recordings.requireWritable(target, overwrite);
    Recordings.Opened opened =
        Recordings.open(recording, reading.chosen(), new Terminal(spec, quiet));
    opened.files().forEach(input -> AtomicFiles.requireDistinct(target, input));
    SpikeTrains spikes = opened.spikes();
    Recordings.write(spikes, target);
    spec.commandLine()
        .getOut()
        .println(
            "Wrote "
                + Text.count(spikes.spikes(), "spike")
                + " of "
                + Text.count(spikes.units(), "unit")
                + " to "
                + Recordings.written(target).stream()
                    .map(Path::toString)
                    .collect(Collectors.joining(", with what its columns cannot hold in ")));
  }
}
