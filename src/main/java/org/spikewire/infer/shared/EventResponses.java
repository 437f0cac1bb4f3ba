package org.spikewire.infer.shared;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.spikewire.support.Numbers;
import org.spikewire.support.Parallel;

/**
 * What the responses to one kind of known event put into a correlogram: the shift predictor,
 *
 * <pre>C(τ) = Σ_t δ_pre(t) · δ_post(t + τ) / events,</pre>
 *
 * <p>where δ is a unit's histogram around the events less its mean rate. The first unit's spikes
 * count toward the latest event alone, so that events may follow each other closely. Its histogram
 * is kept only where it differs from a flat one, which keeps the noise and the cost low.
 */
public final class EventResponses implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A response is followed for this many times the reach of a correlogram: 2 s. */
  private static final int LONGEST_REACHES = 40;

  /** A histogram is judged in blocks of this many bins. */
  private static final int BLOCK = 16;

  /** A block is kept, with its neighbours, if its sum or one of its bins has this deviate. */
  private static final double RESPONDS_Z = 3.5;

  /**
   * One unit's histograms.
   *
   * @param bins the bins since the latest event in which it responds
   * @param excess its extra spikes in those bins
   * @param perEvent its extra spikes for each event, from a reach before the event on
   */
  private record Response(int[] bins, float[] excess, float[] perEvent) implements Serializable {}

  private final int reach;
  private final Response[] responses;

  /**
   * Measures the responses; all times are ascending bins, and the recording has {@code length}.
   *
   * @param events those of this kind
   * @param allEvents those of every kind, each of which ends the response to the one before
   */
  public EventResponses(
      int[] events, int[] allEvents, int[][] trains, int length, int reach, int threads) {
    this.reach = reach;
    int[] ends =
        Arrays.stream(events)
            .map(
                event -> {
                  int next = Numbers.firstAtLeast(allEvents, event + 1);
                  return Math.min(
                      event + LONGEST_REACHES * reach,
                      next < allEvents.length ? allEvents[next] : length);
                })
            .toArray();
    int span = IntStream.range(0, ends.length).map(e -> ends[e] - events[e]).max().orElse(0);
    double[] occupancy = new double[span + 1];
    IntStream.range(0, ends.length).forEach(e -> occupancy[ends[e] - events[e]]++);
    for (int bin = span - 1; bin >= 0; bin--) {
      occupancy[bin] += occupancy[bin + 1];
    }
    List<Response> measured =
        Parallel.map(
            trains.length,
            threads,
            unit -> {
              int[] train = trains[unit];
              double rate = train.length / (double) length;
              double[] latest = new double[span];
              float[] perEvent = new float[span + 2 * reach];
              Arrays.fill(perEvent, (float) -rate);
              for (int e = 0; e < events.length; e++) {
                for (int k = Numbers.firstAtLeast(train, events[e] - reach);
                    k < train.length && train[k] < events[e] + span + reach;
                    k++) {
                  perEvent[train[k] - events[e] + reach] += 1f / events.length;
                  if (train[k] >= events[e] && train[k] < ends[e]) {
                    latest[train[k] - events[e]]++;
                  }
                }
              }
              return response(
                  latest, Numbers.tabulate(span, bin -> rate * occupancy[bin + 1]), perEvent);
            });
    responses = measured.toArray(Response[]::new);
  }

  private static Response response(double[] counts, double[] expected, float[] perEvent) {
    boolean[] responds = new boolean[counts.length / BLOCK + 3];
    for (int from = 0; from < counts.length; from += BLOCK) {
      double count = 0;
      double mean = 0;
      for (int bin = from; bin < Math.min(counts.length, from + BLOCK); bin++) {
        count += counts[bin];
        mean += expected[bin];
        responds[from / BLOCK + 1] |= differs(counts[bin], expected[bin]);
      }
      responds[from / BLOCK + 1] |= differs(count, mean);
    }
    int[] bins =
        IntStream.range(0, counts.length)
            .filter(
                bin ->
                    responds[bin / BLOCK] || responds[bin / BLOCK + 1] || responds[bin / BLOCK + 2])
            .toArray();
    float[] excess = new float[bins.length];
    for (int i = 0; i < bins.length; i++) {
      excess[i] = (float) (counts[bins[i]] - expected[bins[i]]);
    }
    return new Response(bins, excess, perEvent);
  }

  /** Anscombe's root makes a count nearly normal, with a deviation of one half. */
  private static boolean differs(double count, double mean) {
    return 2 * Math.abs(Math.sqrt(count + 0.375) - Math.sqrt(mean + 0.375)) > RESPONDS_Z;
  }

  /** Returns whether a unit responds to these events. */
  public boolean responds(int unit) {
    return responses[unit].bins.length > 0;
  }

  /** Adds the predicted counts of {@code post}'s spikes around {@code pre}'s to a correlogram. */
  public void addTo(double[] counts, int pre, int post) {
    if (!responds(pre) || !responds(post)) {
      return;
    }
    // Both directions of a pair must give one prediction.
    Response first = responses[Math.min(pre, post)];
    float[] second = responses[Math.max(pre, post)].perEvent;
    float[] sums = new float[counts.length];
    for (int i = 0; i < first.bins.length; i++) {
      float excess = first.excess[i];
      int from = first.bins[i];
      for (int bin = 0; bin < sums.length; bin++) {
        sums[bin] += excess * second[from + bin];
      }
    }
    for (int bin = 0; bin < sums.length; bin++) {
      counts[pre <= post ? bin : 2 * reach - bin] += sums[bin];
    }
  }
}
