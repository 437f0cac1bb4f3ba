package org.spikewire.experiment.reservoir;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.spikewire.Progress;
import org.spikewire.experiment.Stages;
import org.spikewire.experiment.Verdict;
import org.spikewire.experiment.readout.Contest;
import org.spikewire.experiment.readout.ReadoutRun;
import org.spikewire.io.output.Checkpoints;
import org.spikewire.measure.PredictionScores;
import org.spikewire.network.adex.AdexCircuit;
import org.spikewire.network.adex.Encoding;
import org.spikewire.support.Text;

/**
 * A run of the symbol task.
 *
 * @param decoded the readouts of {@link #VOLTAGE} and of {@link #FILTERED}; empty under noise
 */
public record SymbolRun(
    SymbolTask task, SymbolTask.Activity activity, Map<String, SymbolTask.Decoded> decoded) {
  /** The summary key of the readouts of the voltages. */
  public static final String VOLTAGE = "voltage";

  /** That of the readouts of the filtered spikes. */
  public static final String FILTERED = "filtered_spikes";

  /** With fewer neurons firing than this share, the recurrent synapses play almost no part. */
  private static final double NEARLY_SILENT = 0.02;

  /** Simulates and reads out; {@code stages} hears of each part of the work. */
  public static SymbolRun of(
      SymbolTask task, int threads, Checkpoints checkpoints, Stages stages, Progress progress) {
    AdexCircuit circuit = stages.timed("wiring", () -> new AdexCircuit(task.circuit(), threads));
    SymbolTask.Activity activity =
        stages.timed("simulation", () -> task.simulate(circuit, threads, checkpoints, progress));
    Map<String, SymbolTask.Decoded> decoded = new LinkedHashMap<>();
    if (task.symbols() > 0) {
      stages.useNativeThreads();
      decoded.put(
          VOLTAGE,
          stages.timed("voltage_readout", () -> task.decode(activity, activity.voltages())));
      decoded.put(
          FILTERED,
          stages.timed("spike_readout", () -> task.decode(activity, activity.filtered())));
    }
    return new SymbolRun(task, activity, decoded);
  }

  /** Returns the readouts of the voltages, unless the circuit was driven by noise. */
  public Optional<SymbolTask.Decoded> voltage() {
    return Optional.ofNullable(decoded.get(VOLTAGE));
  }

  /** Scores a constant on the held-out stimuli. */
  public PredictionScores constant() {
    return ReadoutRun.baseline(
        task.targets(activity, 0, task.trained()),
        task.targets(activity, task.trained(), task.samples()));
  }

  /** Judges the run. */
  public Verdict verdict() {
    Optional<Verdict> readout =
        voltage()
            .map(
                each -> {
                  Map<String, PredictionScores> scores = new LinkedHashMap<>();
                  scores.put(VOLTAGE, each.ridgeScores());
                  scores.put(Contest.CONSTANT, constant());
                  return new Contest("this readout of the voltages", "held-out symbol", scores)
                      .verdict();
                });
    return verdict(
        readout,
        Text.count(task.neurons(), "neuron")
            + " fire at "
            + Text.number(activity.rateHz())
            + " Hz under "
            + Text.label(task.encoding())
            + " encoding",
        activity.state().activeShare(),
        task.encoding() == Encoding.DIRECT ? "--current" : "--input-rate");
  }

  /**
   * Adds to the readout's verdict what the circuit did; {@code strength} is the flag that would
   * wake it.
   */
  static Verdict verdict(
      Optional<Verdict> readout, String fired, double activeShare, String strength) {
    Verdict plain =
        readout
            .map(each -> each.followedBy("The " + fired + "."))
            .orElseGet(
                () ->
                    Verdict.good(
                        "Driven by noise, "
                            + fired
                            + "; "
                            + Text.percent(activeShare)
                            + " of them fire at all."));
    return activeShare >= NEARLY_SILENT
        ? plain
        : plain.doubted(
            "The circuit is nearly silent, so its states hold little more than the filtered input."
                + " A smaller circuit has fewer inputs to each neuron; raise "
                + strength
                + ".");
  }
}
