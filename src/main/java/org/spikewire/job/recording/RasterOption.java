package org.spikewire.job.recording;

import org.spikewire.job.Heading;
import org.spikewire.job.Quantity;
import picocli.CommandLine.Option;

/**
 * The {@code --dt} of a command that has no time step of its own. {@link ReadingOptions} reads it.
 */
@Heading(ReadingOptions.FORMAT)
public final class RasterOption {
  @Option(
      names = "--dt",
      paramLabel = "TIME",
      order = 97,
      converter = Quantity.Milliseconds.class,
      description =
          "The width of the bins of a recording that holds counts, or a raster of 0 and 1.")
  double dt = Double.NaN;
}
