package org.spikewire.report.page;

import org.spikewire.support.Numbers;

/** The area of a chart that holds the data, in pixels. */
record Frame(Axis horizontal, Axis vertical, double left, double top, double width, double height) {
  double x(double value) {
    return width * horizontal.share(value);
  }

  double y(double value) {
    return height * (1 - vertical.share(value));
  }

  /** Returns a path through the points, broken wherever one cannot be shown. */
  String path(double[] xs, double[] ys) {
    StringBuilder path = new StringBuilder();
    boolean drawing = false;
    for (int i = 0; i < xs.length; i++) {
      double x = x(xs[i]);
      double y = y(ys[i]);
      boolean shown = Double.isFinite(x + y);
      if (shown) {
        path.append(drawing ? ' ' : 'M')
            .append(Markup.coordinate(x))
            .append(',')
            .append(Markup.coordinate(Numbers.clamp(y, -10 * height, 10 * height)));
      }
      drawing = shown;
    }
    return path.toString();
  }

  /** Draws the grid, the ticks and the labels. */
  String axes() {
    StringBuilder svg = new StringBuilder();
    for (Axis.Tick tick : horizontal.ticks(width, 70)) {
      double x = left + x(tick.value());
      svg.append(
          Markup.fill(
              "<path d=\"M%s,%sv4\" stroke=\"#8a919c\"/><text x=\"%s\" y=\"%s\""
                  + " text-anchor=\"middle\">%s</text>",
              x, top + height, x, top + height + 17, tick.label()));
    }
    for (Axis.Tick tick : vertical.ticks(height, 36)) {
      double y = top + y(tick.value());
      svg.append(
          Markup.fill(
              "<path d=\"M%s,%sh%s\" stroke=\"#eceef1\"/><text x=\"%s\" y=\"%s\""
                  + " text-anchor=\"end\">%s</text>",
              left, y, width, left - 6, y + 4, tick.label()));
    }
    return svg
        + Markup.fill(
            "<path d=\"M%s,%sv%sh%s\" fill=\"none\" stroke=\"#8a919c\"/>", left, top, height, width)
        + Markup.fill(
            "<text x=\"%s\" y=\"%s\" text-anchor=\"middle\">%s</text>",
            left + width / 2, top + height + 35, horizontal.label)
        + Markup.fill(
            "<text transform=\"translate(13,%s) rotate(-90)\" text-anchor=\"middle\">%s</text>",
            top + height / 2, vertical.label);
  }
}
