package org.spikewire.train;

import java.util.Arrays;
import org.spikewire.BadInputException;
import org.spikewire.Internal;
import org.spikewire.network.lif.Drive;
import org.spikewire.network.lif.LifModel;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.support.Text;

/** Refuses a drive that cannot belong to a recording, and names the likely cause. */
@Internal
public final class DriveChecks {
  private static final double IMPLAUSIBLE = 100;

  private DriveChecks() {}

  /** Requires a column for each unit. */
  public static void requireColumns(Drive drive, int units, Object source) {
    if (drive.neurons() != units) {
      throw new BadInputException(
          source,
          "it has "
              + Text.count(drive.steps(), "row")
              + " and "
              + Text.count(drive.neurons(), "column")
              + ", but the recording has "
              + Text.count(units, "unit")
              + ". "
              + (drive.steps() == units
                  ? "Transpose it: rows are steps and columns are neurons."
                  : "It needs a column for each unit, in the order of their names. A silent unit is"
                      + " listed in a recording by a row with an empty time."));
    }
  }

  /**
   * Requires that no spike falls before the drive's first step, at {@code origin}, or after its
   * last.
   */
  public static void requireCovers(
      Drive drive, double origin, SpikeTrains spikes, LifModel model, Object source) {
    if (spikes.structure().trials().size() > 1) {
      throw new BadInputException(
          source,
          "the recording has trials with clocks of their own, which one drive cannot follow. Save"
              + " each trial with its own drive, and add the later ones with `trial`.");
    }
    double dt = model.dtSeconds();
    double end = origin + drive.steps() * dt;
    if (spikes.firstSpike() < origin - dt || spikes.lastSpike() > end + dt / 2) {
      throw new BadInputException(
          source,
          span(drive, origin, spikes, model)
              + " Check `dtMs`, `ticksPerSecond` and `driveStart`, or choose a part with `start`"
              + " and `stop`.");
    }
  }

  /** Describes the times that a drive and a recording cover. */
  public static String span(Drive drive, double origin, SpikeTrains spikes, LifModel model) {
    return "its "
        + Text.count(drive.steps(), "step")
        + " of "
        + Text.number(model.dtMs())
        + " ms run from "
        + Text.number(origin, 6)
        + " s to "
        + Text.number(origin + drive.steps() * model.dtSeconds(), 6)
        + " s, but the spikes run from "
        + Text.number(spikes.firstSpike(), 6)
        + " s to "
        + Text.number(spikes.lastSpike(), 6)
        + " s.";
  }

  /** Requires currents whose voltage is within a factor of 100 of the threshold. */
  public static void requireScale(Drive drive, LifModel model, Object source) {
    double typical =
        Math.sqrt(
            Arrays.stream(drive.sample(2000))
                .flatMapToDouble(Arrays::stream)
                .map(current -> current * current)
                .average()
                .orElse(0));
    double needed = model.thresholdMv() / model.gain();
    if (typical < needed / IMPLAUSIBLE || typical > needed * IMPLAUSIBLE) {
      throw new BadInputException(
          source,
          "its currents are about "
              + Text.number(typical)
              + " pA, and a neuron reaches threshold at "
              + Text.number(needed)
              + " pA. A drive is in pA: "
              + (typical < needed
                  ? "multiply one in nA by 1e3 and one in A by 1e12"
                  : "divide one in fA by 1e3")
              + ", or correct `resistanceMohm` and `thresholdMv`.");
    }
  }
}
