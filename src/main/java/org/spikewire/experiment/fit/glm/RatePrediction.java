package org.spikewire.experiment.fit.glm;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.experiment.Verdict;
import org.spikewire.io.numpy.NpyContent;
import org.spikewire.io.output.Content;
import org.spikewire.io.output.UnitTable;
import org.spikewire.spikes.Spans;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.support.Memory;
import org.spikewire.support.Numbers;
import org.spikewire.support.Require;
import org.spikewire.support.Text;
import org.spikewire.train.glm.Glm;
import org.spikewire.train.glm.GlmData;
import org.spikewire.train.glm.covariate.Signals;
import org.spikewire.train.glm.model.GlmNetwork;
import org.spikewire.train.glm.model.Replay;
import org.spikewire.train.glm.model.StepClock;
import org.spikewire.train.glm.model.Stepper;
import org.spikewire.train.glm.model.Steps;

/** A saved network's rates on each step of a window of a recording, and how well they predict. */
public final class RatePrediction {
  private static final int PROGRESS_ROWS = 10_000;

  private final GlmNetwork network;
  private final SpikeTrains recording;
  private final Spans.Span window;
  private final Signals signals;
  private final Steps steps;
  private final int rows;
  private final double trainedOn;
  private final Evaluation scores;

  /**
   * Predicts over a window. Signals that are not given are the network's, if the recording is too.
   */
  public RatePrediction(
      GlmNetwork network,
      SpikeTrains spikes,
      Signals given,
      Spans.Span asked,
      int threads,
      Progress progress) {
    this.network = network;
    spikes.structure().requireCountable(network.layout().dt(), "the model's step");
    Spans bins = spikes.structure().inWholeBins(Spans.of(asked.start(), asked.stop()));
    window = bins.isEmpty() ? asked : new Spans.Span(bins.start(), bins.stop());
    Require.that(
        window.start() < window.stop(),
        "The window to predict is empty: `start` must come before `stop`.");
    SpikeTrains aligned = aligned(spikes, network.layout().names(), progress);
    boolean same = Arrays.equals(GlmData.spikesIn(aligned, network.time()), network.spikes());
    Spans time = Spans.of(window.start(), window.stop());
    Require.that(
        !time.intersect(aligned.structure().observed()).isEmpty(),
        "The recording, which runs from "
            + Text.number(aligned.start())
            + " s to "
            + Text.number(aligned.stop())
            + " s, has no time between `start` and `stop`.");
    trainedOn = same ? time.intersect(network.time()).length() : 0;
    recording = aligned.slice(Math.min(aligned.start(), window.start()), window.stop());
    signals =
        PredictionSignals.of(
            network, given, same, time.intersect(recording.structure().observed()), progress);
    StepClock clock =
        new StepClock(recording.structure().observed(), window.start(), network.layout().dt());
    long ticks = Math.max(1, clock.ticksUpTo(window.stop()));
    Require.that(
        ticks <= Memory.MAX_ARRAY,
        "The window has too many steps. Choose less time with `start` and `stop`.");
    rows = (int) ticks;
    steps = new Steps(recording, clock);
    if (clock.steps() - clock.stepsBefore(0) < rows) {
      progress.note("The recording has gaps in this window. Their rows of rates.npy are NaN.");
    }
    List<BitSet> scored = GlmData.scored(recording, time, clock);
    scores = Evaluation.of(new Glm.Fit(network, List.of()), signals, steps, scored, threads);
  }

  private static SpikeTrains aligned(SpikeTrains spikes, List<String> names, Progress progress) {
    List<String> missing = names.stream().filter(name -> !spikes.names().contains(name)).toList();
    List<String> unknown = spikes.names().stream().filter(name -> !names.contains(name)).toList();
    if (2 * missing.size() > names.size()) {
      throw new BadInputException(
          "The model's units are "
              + Text.some(names)
              + ", but the recording has "
              + Text.some(spikes.names())
              + ". Give a recording of the same units.");
    }
    if (!missing.isEmpty()) {
      progress.note(
          "The recording lacks the units " + Text.some(missing) + ", which count as silent.");
    }
    if (!unknown.isEmpty()) {
      progress.note("The model lacks the units " + Text.some(unknown) + ", which are left out.");
    }
    return spikes.withUnits(names).distinct();
  }

  /** Returns the size of {@link #rates}. */
  public double bytes() {
    return 4.0 * rows * recording.units();
  }

  /** Returns the rates in Hz, steps by units. They are worked out as they are written. */
  public Content rates(Progress progress) {
    StepClock clock = steps.clock();
    Stepper stepper = network.stepper(signals, List.of());
    Replay replay = new Replay(stepper, steps, clock.stepsBefore(0));
    double[] rates = new double[recording.units()];
    return NpyContent.floatMatrix(
        rows,
        rates.length,
        row -> {
          if ((row + 1) % PROGRESS_ROWS == 0 || row + 1 == rows) {
            progress.advance("Predicting", row + 1, rows);
          }
          if (clock.stepsBefore(row + 1) == replay.step()) {
            Arrays.fill(rates, Double.NaN);
            return rates;
          }
          double[] drives = network.corrected(stepper, replay.drives());
          Arrays.setAll(rates, u -> network.units().get(u).mean(drives[u]) / network.layout().dt());
          replay.advance();
          return rates;
        });
  }

  /** Returns a row for each unit, in the order of the rates' columns. */
  public Content units() {
    return UnitTable.csv(
        recording.names(),
        recording.structure(),
        List.of("unit", "spikes", "predicted_spikes", "bits_per_spike", "ks_distance"),
        unit ->
            List.of(
                recording.names().get(unit),
                (long) scores.whole().spikes(unit),
                predicted(unit),
                scores.whole().perSpike(unit),
                scores.rescaling().distance(unit)));
  }

  /** Returns the spikes that the rates give a unit. */
  public double predicted(int unit) {
    return Numbers.sum(Numbers.column(scores.predicted(), unit));
  }

  /** Returns the network. */
  public GlmNetwork network() {
    return network;
  }

  /** Returns the window. */
  public Spans.Span window() {
    return window;
  }

  /** Returns the number of steps in it. */
  public int rows() {
    return rows;
  }

  /** Returns the scores in it. */
  public Evaluation scores() {
    return scores;
  }

  /** Returns the seconds of it that the network was trained on. */
  public double trainedOn() {
    return trainedOn;
  }

  /** Returns the verdict. */
  public Verdict verdict() {
    Scores whole = scores.whole();
    if (whole.totalSpikes() == 0) {
      return Verdict.doubtful(
          "The rates are predicted, but the window has no spike to check them by.");
    }
    String gain = GlmVerdict.bits(whole) + " bits a spike";
    if (whole.perSpike() <= 0) {
      return Verdict.failed(
          "these rates",
          "they predict no better than constant ones ("
              + gain
              + "). Fit the model to this recording.");
    }
    Verdict verdict = Verdict.good("The rates gain " + gain + " over the model's constant rates.");
    if (!whole.isClearlyPositive()) {
      verdict = verdict.doubted("That may be chance; predict more time to tell.");
    }
    if (trainedOn > network.layout().dt()) {
      verdict =
          verdict.doubted(
              "That flatters the model, which was trained on "
                  + Text.number(trainedOn)
                  + " s of this window. For a fair score, see the fit's report, or predict another"
                  + " recording or any time after "
                  + Text.exact(Math.ceil(network.time().stop()))
                  + " s.");
    }
    return GlmVerdict.withRescaling(verdict, scores.rescaling());
  }
}
