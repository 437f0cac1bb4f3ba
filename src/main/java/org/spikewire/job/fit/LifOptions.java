package org.spikewire.job.fit;

import org.spikewire.job.Heading;
import org.spikewire.job.Quantity;
import org.spikewire.network.lif.LifModel;
import picocli.CommandLine.Option;

/** The constants of the integrate-and-fire step. */
final class LifOptions {
  private static final String HEADING = "Integrate-and-fire neurons";

  @Option(
      names = "--dt",
      paramLabel = "TIME",
      order = 30,
      converter = Quantity.Milliseconds.class,
      description = "The time step. Default: 3ms, and 1ms in a glm fit.")
  double dt = LifModel.defaults().dtMs();

  @Heading(HEADING)
  @Option(
      names = "--tau",
      paramLabel = "TIME",
      order = 31,
      converter = Quantity.Milliseconds.class,
      description = "The membrane time constant. Default: 30ms.")
  double tau = LifModel.defaults().tauMs();

  @Heading(HEADING)
  @Option(
      names = "--threshold",
      paramLabel = "VOLTAGE",
      order = 32,
      converter = Quantity.Millivolts.class,
      description = "The threshold, above rest. Default: 30mV.")
  double threshold = LifModel.defaults().thresholdMv();

  @Heading(HEADING)
  @Option(
      names = "--resistance",
      paramLabel = "OHMS",
      order = 33,
      converter = Quantity.Megaohms.class,
      description = "The membrane resistance. Default: 100MOhm.")
  double resistance = LifModel.defaults().resistanceMohm();

  LifModel model() {
    return new LifModel(dt, tau, threshold, resistance);
  }
}
