package org.spikewire.report.infer;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.spikewire.experiment.infer.InferenceRun;
import org.spikewire.infer.Edge;
import org.spikewire.report.page.Colours;
import org.spikewire.report.page.Markup;
import org.spikewire.spikes.UnitNames;
import org.spikewire.support.Text;

/**
 * Draws the likeliest edges, with their units on a circle in an order that keeps neighbours near.
 */
final class GraphDrawing {
  static final int MOST_EDGES = 400;
  private static final int SIZE = 600;
  private static final double RADIUS = 235;
  private static final int MOST_LABELS = 110;

  private GraphDrawing() {}

  static String svg(InferenceRun run) {
    List<Edge> edges = run.synapses().subList(0, Math.min(MOST_EDGES, run.synapses().size()));
    List<String> order = order(edges);
    Map<String, Integer> places = UnitNames.index(order);
    ToDoubleFunction<String> angle =
        name -> 2 * Math.PI * requireNonNull(places.get(name)) / order.size();
    StringBuilder svg =
        new StringBuilder(
            Markup.fill(
                "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" aria-label=\"The graph\""
                    + " width=\"%s\" height=\"%s\" viewBox=\"%s %s %s %s\""
                    + " font-family=\"system-ui,sans-serif\" font-size=\"11\"><defs>",
                SIZE, SIZE, -SIZE / 2, -SIZE / 2, SIZE, SIZE));
    for (int sign : new int[] {1, -1}) {
      svg.append(
          Markup.fill(
              "<marker id=\"end%s\" markerUnits=\"userSpaceOnUse\" markerWidth=\"9\""
                  + " markerHeight=\"8\" refX=\"8\" refY=\"4\" orient=\"auto\"><path d=\"%s\""
                  + " fill=\"%s\"/></marker>",
              sign, sign > 0 ? "M0,0L9,4L0,8z" : "M6,0h3v8h-3z", colour(sign)));
    }
    svg.append("</defs>");
    double strongest = edges.stream().mapToDouble(edge -> Math.abs(edge.weight())).max().orElse(1);
    for (Edge edge : edges) {
      double from = angle.applyAsDouble(edge.pre());
      double to = angle.applyAsDouble(edge.post());
      double rim = RADIUS - 7;
      // The bend goes toward the centre and a little to one side, which parts a reciprocal pair.
      double bendX =
          rim * (0.3 * (Math.cos(from) + Math.cos(to)) + 0.07 * (Math.sin(to) - Math.sin(from)));
      double bendY =
          rim * (0.3 * (Math.sin(from) + Math.sin(to)) - 0.07 * (Math.cos(to) - Math.cos(from)));
      svg.append(
          Markup.fill(
              "<path d=\"M%s,%sQ%s,%s %s,%s\" fill=\"none\" stroke=\"%s\" stroke-width=\"%s\""
                  + " opacity=\".65\" marker-end=\"url(#end%s)\"><title>%s → %s</title></path>",
              rim * Math.cos(from),
              rim * Math.sin(from),
              bendX,
              bendY,
              rim * Math.cos(to),
              rim * Math.sin(to),
              colour(edge.sign()),
              0.6 + 2.4 * Math.sqrt(Math.abs(edge.weight()) / strongest),
              edge.sign(),
              Text.brief(edge.pre()),
              Text.brief(edge.post())));
    }
    for (InferenceRun.Unit unit : run.units()) {
      if (places.containsKey(unit.name())) {
        svg.append(
            node(
                unit,
                Math.toDegrees(angle.applyAsDouble(unit.name())),
                order.size() <= MOST_LABELS));
      }
    }
    return svg.append("</svg>").toString();
  }

  private static String node(InferenceRun.Unit unit, double degrees, boolean labelled) {
    boolean left = degrees > 90 && degrees < 270;
    int sign =
        unit.type() == InferenceRun.Type.EXCITATORY
            ? 1
            : unit.type() == InferenceRun.Type.INHIBITORY ? -1 : 0;
    return Markup.fill(
        "<g transform=\"rotate(%s) translate(%s)\"><circle r=\"%s\""
            + " fill=\"%s\"><title>%s</title></circle><text x=\"%s\" y=\"4\""
            + " transform=\"rotate(%s)\" text-anchor=\"%s\">%s</text></g>",
        degrees,
        RADIUS,
        labelled ? 6 : 3,
        colour(sign),
        Text.brief(unit.name()),
        left ? -10 : 10,
        left ? 180 : 0,
        left ? "end" : "start",
        labelled ? Text.brief(unit.name()) : "");
  }

  private static String colour(int sign) {
    return Colours.css(sign > 0 ? Colours.RED : sign < 0 ? Colours.BLUE : Colours.GREY);
  }

  /** The units in depth-first order, directions aside. */
  private static List<String> order(List<Edge> edges) {
    Map<String, List<String>> neighbours = new LinkedHashMap<>();
    for (Edge edge : edges) {
      neighbours.computeIfAbsent(edge.pre(), name -> new ArrayList<>()).add(edge.post());
      neighbours.computeIfAbsent(edge.post(), name -> new ArrayList<>()).add(edge.pre());
    }
    Set<String> visited = new LinkedHashSet<>();
    Deque<String> pending = new ArrayDeque<>(neighbours.keySet());
    while (!pending.isEmpty()) {
      String name = pending.pop();
      if (visited.add(name)) {
        requireNonNull(neighbours.get(name)).forEach(pending::push);
      }
    }
    return List.copyOf(visited);
  }
}
