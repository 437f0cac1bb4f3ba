package org.spikewire.experiment.readout;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.experiment.Verdict;
import org.spikewire.spikes.Spans;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.spikes.TimedSeries;
import org.spikewire.support.Numbers;
import org.spikewire.support.Require;
import org.spikewire.support.Text;
import org.spikewire.train.decoding.BehaviourDecoder;
import org.spikewire.train.decoding.BinWidths;
import org.spikewire.train.decoding.Course;
import org.spikewire.train.decoding.DecoderTraining;
import org.spikewire.train.decoding.Estimates;
import org.spikewire.train.decoding.Space;
import org.spikewire.train.readout.Folds;

/**
 * A decoder of behaviour trained on all the time, and how it did on the end before it had seen it.
 *
 * @param tried each kind of decoder that was tuned on the training time
 * @param path the chosen one's path over the held-out time; over the blocks of validation if no
 *     time was held out
 * @param truth the behaviour along that path
 * @param constant the scores there of the training time's mean
 * @param curves the tuning curves along each variable, and {@code maps} those over a plane
 * @param seconds the time that the saved decoder was trained on
 */
public record BehaviourRun(
    BehaviourDecoder decoder,
    Map<DecoderTraining.Method, Candidate> tried,
    DecodedPath path,
    double[][] truth,
    PathScores constant,
    List<TuningCurves> curves,
    Optional<TuningCurves> maps,
    double seconds) {
  /** Spikes are counted through a gap in the behaviour of up to so many seconds. */
  private static final double BRIDGED = 5;

  /** The behaviour's pace and spread are judged on this many of its samples. */
  private static final int GLANCES = 5000;

  /**
   * What the user decides.
   *
   * @param methods the kinds of decoder to choose between
   * @param binMs the width of a bin; without one, it suits the behaviour's pace
   * @param holdout the share of the time, at its end, to score on
   */
  public record Settings(
      List<DecoderTraining.Method> methods,
      Optional<Double> binMs,
      double holdout,
      DecoderTraining.Options options) {
    /** Checks the ranges. */
    public Settings {
      binMs.ifPresent(width -> Require.positive(width, "`binMs`"));
      Require.between(holdout, 0, 0.95, "`holdout`");
    }
  }

  /**
   * A kind of decoder with the settings chosen, its scores in validation, and any held-out ones.
   */
  public record Candidate(
      Map<String, Double> settings, PathScores validation, Optional<PathScores> held) {}

  /** A tuned decoder with its path: over the held-out time if there is any, or in validation. */
  private record Entrant(DecoderTraining training, Estimates path, Candidate scores) {
    static Entrant of(
        DecoderTraining training, Course trained, Course held, Space space, List<String> units) {
      Estimates validated = training.validated();
      Optional<Estimates> unseen =
          held.size() == 0
              ? Optional.empty()
              : Optional.of(training.fit(trained, units).decode(held.bins(), held.known()));
      return new Entrant(
          training,
          unseen.orElse(validated),
          new Candidate(
              training.settings(),
              PathScores.of(space, training.blocks().values(), validated),
              unseen.map(path -> PathScores.of(space, held.values(), path))));
    }
  }

  /** Behaviour, and the file that it came from. */
  public record Behaviour(TimedSeries series, Object file) {
    /** Returns the time that it shares with a recording, and throws if there is none. */
    Spans shared(SpikeTrains spikes) {
      Spans shared = series.covered().intersect(spikes.structure().observedByAll());
      if (shared.isEmpty()
          || spikes.spikes() == 0
          || shared.intersect(Spans.of(spikes.firstSpike(), spikes.lastSpike())).isEmpty()) {
        throw new BadInputException(
            file,
            "it has no values in the time in which all units were observed and any fired. Its rows"
                + " run from "
                + range(series.times()[0], series.times()[series.times().length - 1])
                + ", and the spikes from "
                + range(spikes.firstSpike(), spikes.lastSpike())
                + ". Check that both are on one clock and in the right unit.");
      }
      return shared;
    }

    private static String range(double start, double stop) {
      return Text.number(start, 6) + " s to " + Text.number(stop, 6) + " s";
    }

    /** Measures the variables on some of their values, and throws if one of them never changes. */
    private Space space(double[][] values) {
      for (int column = 0; column < series.names().size(); column++) {
        if (Numbers.inverseDeviation(Numbers.column(values, column)) == 0) {
          throw new BadInputException(
              file,
              Text.brief(series.names().get(column))
                  + " never changes in the time trained on. Choose the others with `columns`.");
        }
      }
      return Space.of(series, values);
    }
  }

  /** Tunes each kind of decoder before the held-out time, and takes the best in validation. */
  public static BehaviourRun of(
      SpikeTrains spikes, Behaviour behaviour, Settings settings, Progress progress) {
    Course all = course(spikes, behaviour, settings);
    int split = (int) Math.round((1 - settings.holdout) * all.size());
    if (split < DecoderTraining.LEAST_BINS) {
      throw tooShort(behaviour, split * all.bins().width());
    }
    Course trained = all.part(0, split);
    Course held = all.part(split, all.size());
    Space space = behaviour.space(trained.values());
    List<Entrant> entrants =
        settings.methods.stream()
            .map(method -> new DecoderTraining(method, trained, space, settings.options, progress))
            .map(training -> Entrant.of(training, trained, held, space, spikes.names()))
            .toList();
    Entrant best =
        Collections.min(
            entrants, Comparator.comparingDouble(each -> each.scores.validation.distance()));
    Map<DecoderTraining.Method, Candidate> tried = new EnumMap<>(DecoderTraining.Method.class);
    entrants.forEach(each -> tried.put(each.training.method(), each.scores));
    Course shown = held.size() > 0 ? held : best.training.blocks();
    return new BehaviourRun(
        best.training.fit(all, spikes.names()),
        tried,
        new DecodedPath(space, shown.times(), best.path, spikes.structure().trials()),
        shown.values(),
        PathScores.ofConstant(space, shown.values(), trained.values()),
        IntStream.range(0, space.variables().size())
            .mapToObj(v -> TuningCurves.of(all, space, v))
            .toList(),
        space.isPlane() ? Optional.of(TuningCurves.of(all, space, 0, 1)) : Optional.empty(),
        all.seconds());
  }

  private static Course course(SpikeTrains spikes, Behaviour behaviour, Settings settings) {
    TimedSeries series = behaviour.series;
    Spans shared = behaviour.shared(spikes);
    double[] times = shared.keep(series.times());
    if (times.length < DecoderTraining.LEAST_BINS / Folds.COUNT) {
      throw tooShort(behaviour, shared.length());
    }
    int early = (int) Math.ceil((1 - settings.holdout) * times.length);
    int count = Math.min(GLANCES, early);
    double[] glances = Numbers.tabulate(count, k -> times[(int) ((long) k * early / count)]);
    double width =
        settings
            .binMs
            .map(ms -> ms / 1000)
            .orElseGet(() -> BinWidths.suiting(series, glances, shared, spikes.structure()));
    Spans bridges =
        Spans.of(shared.gaps().list().stream().filter(gap -> gap.length() <= BRIDGED).toList());
    return Course.of(
        new BehaviourDecoder.Counting(spikes.names(), width, settings.options.causal())
            .bins(spikes, shared.union(bridges)),
        series);
  }

  private static BadInputException tooShort(Behaviour behaviour, double seconds) {
    return new BadInputException(
        behaviour.file,
        "only "
            + Text.number(seconds)
            + " s of it can be trained on, which is too little. Check that it is on the recording's"
            + " clock and in the right unit, or lower `holdout` or `binMs`.");
  }

  /** Returns the kind of decoder that was chosen. */
  public Candidate chosen() {
    return requireNonNull(tried.get(decoder.method()));
  }

  /** Returns the scores of the path. */
  public PathScores scores() {
    return chosen().held.orElse(chosen().validation);
  }

  /** Returns the time that the path covers. */
  public double scoredSeconds() {
    return truth.length * decoder.counting().width();
  }

  /** Judges the decoder. */
  public Verdict verdict() {
    return BehaviourVerdict.of(this);
  }
}
