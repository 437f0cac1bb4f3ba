package org.spikewire.train.pspm;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.spikewire.BadInputException;
import org.spikewire.Internal;
import org.spikewire.io.input.FormatVersion;
import org.spikewire.io.numpy.NpyContent;
import org.spikewire.io.numpy.Npz;
import org.spikewire.io.output.Content;
import org.spikewire.io.output.WrittenBy;
import org.spikewire.support.Numbers;

/**
 * Where training stands between two epochs: all that is needed to go on exactly as if it had not
 * stopped. Stored as {@code checkpoint.npz}.
 *
 * @param fingerprint a checksum of the data and of every setting but the number of epochs
 * @param epoch the number of epochs done
 * @param fitted the recorded units' rows of weights, with any hidden neurons in the last columns
 * @param best the weights of the lowest D_P on the curve
 * @param curve D_P after each number of epochs that has been scored, from 0
 * @param controlCurve the same for the control; NaN where it was not scored
 * @param adaptation what the guided schedule remembers; empty under the paper's
 */
@Internal
public record PspmState(
    String fingerprint,
    int epoch,
    double[][] fitted,
    double[][] control,
    double[][] best,
    double[] curve,
    double[] controlCurve,
    Optional<Adaptation> adaptation) {
  /** Version 2 adds the adaptation. A state without one is still written as version 1. */
  private static final int VERSION = 2;

  /** Returns the state before the first epoch. */
  static PspmState start(String fingerprint, double[][] naive, Optional<Adaptation> adaptation) {
    return new PspmState(
        fingerprint, 0, naive, naive, naive, new double[0], new double[0], adaptation);
  }

  /** Reads a checkpoint. */
  public static PspmState read(Path file) {
    try (Npz archive = Npz.open(file)) {
      double[] version = archive.get("format_version").numbers();
      FormatVersion.require(file, version, VERSION);
      double[] epoch = archive.get("epoch").numbers();
      PspmState state =
          new PspmState(
              String.join("", archive.get("fingerprint").texts()),
              (int) Numbers.sum(epoch),
              matrix(archive, "fitted"),
              matrix(archive, "control"),
              matrix(archive, "best"),
              archive.get("curve").numbers(),
              archive.get("control_curve").numbers(),
              version[0] == 1 ? Optional.empty() : Optional.of(Adaptation.read(archive)));
      if (!Stream.of(state.control, state.best).allMatch(each -> sameShape(each, state.fitted))
          || !state.adaptation.map(each -> each.suits(state.fitted, state.epoch)).orElse(true)
          || state.curve.length != state.controlCurve.length
          || state.epoch < 0
          || state.curve.length < state.epoch
          || state.curve.length > state.epoch + 1) {
        throw new BadInputException(
            file, "its arrays do not fit together. Start again without `resume`.");
      }
      return state;
    }
  }

  static boolean sameShape(double[][] first, double[][] second) {
    return first.length == second.length && first[0].length == second[0].length;
  }

  static double[][] matrix(Npz archive, String name) {
    return archive.get(name).matrix().requireFinite().toArray();
  }

  /** Returns the content of a checkpoint. */
  public Content content() {
    Map<String, Content> arrays =
        new HashMap<>(
            Map.of(
                "format_version",
                NpyContent.vector(adaptation.isPresent() ? VERSION : 1),
                "fingerprint",
                NpyContent.names(fingerprint),
                "epoch",
                NpyContent.vector(epoch),
                "fitted",
                NpyContent.matrix(fitted),
                "control",
                NpyContent.matrix(control),
                "best",
                NpyContent.matrix(best),
                "curve",
                NpyContent.vector(curve),
                "control_curve",
                NpyContent.vector(controlCurve)));
    adaptation.ifPresent(each -> arrays.putAll(each.arrays()));
    arrays.putAll(WrittenBy.arrays());
    return Npz.content(arrays);
  }

  /** Returns whether the paper's schedule made this state. */
  public boolean isOfPaperSchedule() {
    return adaptation.isEmpty();
  }

  /** Returns the number of epochs after which the best weights stood. */
  public int bestEpoch() {
    int lowest = 0;
    for (int i = 1; i < curve.length; i++) {
      lowest = curve[i] < curve[lowest] ? i : lowest;
    }
    return lowest;
  }

  /** Returns this state with the scores of its current weights on the curves. */
  PspmState scored(double distance, double controlDistance) {
    double[] longer = Arrays.copyOf(curve, epoch + 1);
    double[] longerControl = Arrays.copyOf(controlCurve, epoch + 1);
    longer[epoch] = distance;
    longerControl[epoch] = controlDistance;
    boolean improved = curve.length == 0 || distance < curve[bestEpoch()];
    return new PspmState(
        fingerprint,
        epoch,
        fitted,
        control,
        improved ? fitted : best,
        longer,
        longerControl,
        adaptation);
  }

  /** Returns the state one epoch on. */
  PspmState advanced(
      double[][] newFitted, double[][] newControl, Optional<Adaptation> newAdaptation) {
    return new PspmState(
        fingerprint, epoch + 1, newFitted, newControl, best, curve, controlCurve, newAdaptation);
  }
}
