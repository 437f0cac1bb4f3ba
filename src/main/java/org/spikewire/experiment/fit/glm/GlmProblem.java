package org.spikewire.experiment.fit.glm;

import java.util.List;
import java.util.OptionalDouble;
import org.spikewire.Progress;
import org.spikewire.spikes.Spans;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.spikes.TimedSeries;
import org.spikewire.support.Require;
import org.spikewire.support.Text;
import org.spikewire.train.glm.GlmData;
import org.spikewire.train.glm.covariate.Covariate;
import org.spikewire.train.glm.covariate.Covariates;
import org.spikewire.train.glm.covariate.Signals;

/**
 * A recording to fit, and how its time is split.
 *
 * @param time when the spikes were observed, and the behaviour too if there is any
 * @param heldOutShare the share at the end of that time that is scored and not trained on
 * @param refit whether the saved network is then fitted to all the time
 */
public record GlmProblem(
    SpikeTrains recording,
    Signals signals,
    List<Covariate> covariates,
    double dt,
    Spans time,
    double heldOutShare,
    boolean refit) {
  private static final double USUAL_HOLDOUT = 0.2;
  private static final int LEAST_STEPS = 500;
  private static final int LEAST_SPIKES = 20;

  /** Sets a problem. If no share is asked for, a fifth is scored, and then fitted too. */
  public static GlmProblem of(
      SpikeTrains recording,
      Signals signals,
      double dtMs,
      OptionalDouble holdout,
      Progress progress) {
    double dt = Require.between(dtMs, 0.1, 1000, "`dtMs`") / 1000;
    recording.structure().requireCountable(dt, "`dtMs`");
    double share = Require.between(holdout.orElse(USUAL_HOLDOUT), 0, 0.9, "`holdout`");
    Spans observed = recording.structure().observed();
    Spans time =
        signals.behaviour().map(series -> covered(series, observed, progress)).orElse(observed);
    Require.that(
        time.length() * (1 - share) >= LEAST_STEPS * dt,
        Text.number(time.length() * (1 - share))
            + " s are too little to train on: it takes "
            + LEAST_STEPS
            + " steps. Use more of the recording, or lower `dt`.");
    GlmProblem problem =
        new GlmProblem(
            // Counts repeat the centre of their bin, which is no duplicate.
            recording.structure().binWidth().isPresent() ? recording : recording.distinct(),
            signals,
            Covariates.of(signals, time, progress),
            dt,
            time,
            share,
            holdout.isEmpty());
    long spikes = recording.within(problem.trainingTime()).spikes();
    Require.that(
        spikes >= LEAST_SPIKES,
        "The time to train on has "
            + Text.count(spikes, "spike")
            + ", and it takes "
            + LEAST_SPIKES
            + ". Use more of the recording.");
    return problem;
  }

  private static Spans covered(TimedSeries series, Spans observed, Progress progress) {
    Spans time = observed.intersect(series.covered());
    Require.that(
        !time.isEmpty() || observed.isEmpty(),
        "The `behaviour` runs from "
            + Text.number(series.covered().start())
            + " s to "
            + Text.number(series.covered().stop())
            + " s, when no spikes were recorded. Put it on the recording's clock.");
    if (time.length() < 0.99 * observed.length()) {
      progress.note(
          "The behaviour covers "
              + Text.number(time.length())
              + " s of the recording's "
              + Text.number(observed.length())
              + " s. Only that time is fitted.");
    }
    return time;
  }

  /** Returns the start of the first held-out step. */
  double cut() {
    double left = time.length() * (1 - heldOutShare);
    for (Spans.Span span : time.list()) {
      if (left < span.length()) {
        return recording.start() + Math.floor((span.start() + left - recording.start()) / dt) * dt;
      }
      left -= span.length();
    }
    return time.stop();
  }

  /** It ends a hair early, since a spike at the cut belongs to the step that begins there. */
  private Spans beforeCut() {
    return Spans.of(recording.start(), heldOutShare == 0 ? recording.stop() : cut() - dt / 1000);
  }

  /** Returns the time that is trained on first. */
  public Spans trainingTime() {
    return time.intersect(beforeCut());
  }

  /** Returns the time that is scored. */
  public Spans heldOutTime() {
    return heldOutShare == 0 ? Spans.NONE : time.intersect(Spans.of(cut(), time.stop()));
  }

  /** Returns the data without any spike of the held-out time. */
  GlmData training() {
    return GlmData.of(recording.within(beforeCut()), trainingTime(), dt, signals, covariates);
  }
}
