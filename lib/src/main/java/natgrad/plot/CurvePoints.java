package natgrad.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import natgrad.analysis.Grid;

/** Points on a function's graph, closer together wherever a straight line would not do. */
final class CurvePoints {
  private static final int FIRST = 201;
  private static final int MOST = 10_000;
  private static final int MOST_ROUNDS = 16;

  /** Of the graph's height: about half a pixel. */
  private static final double TOLERANCE = 0.002;

  /** Where a stretch is probed. Not its middle, which a wave can cross as it does both ends. */
  private static final double PROBE = (3 - Math.sqrt(5)) / 2;

  final NavigableMap<Double, Double> points = new TreeMap<>();
  private final DoubleUnaryOperator function;

  CurvePoints(double from, double to, DoubleUnaryOperator function) {
    this.function = function;
    Arrays.stream(Grid.linear(from, to, FIRST)).forEach(this::add);
    if (Math.min(from, to) > 0 && Math.max(from / to, to / from) > 10) {
      // The axis may yet be made logarithmic.
      Arrays.stream(Grid.logarithmic(from, to, FIRST)).forEach(this::add);
    }
    List<Double> rough = new ArrayList<>(points.headMap(points.lastKey()).keySet());
    for (int round = 0; round < MOST_ROUNDS && !isFull(); round++) {
      rough = split(rough);
    }
  }

  /** Whether the function has more detail than there is room for. */
  boolean isFull() {
    return points.size() >= MOST;
  }

  private void add(double x) {
    points.computeIfAbsent(x, function::applyAsDouble);
  }

  /** Takes stretches by their left ends, and returns the parts of those that had to be split. */
  private List<Double> split(List<Double> stretches) {
    DoubleSummaryStatistics heights =
        points.values().stream().mapToDouble(y -> y).filter(Double::isFinite).summaryStatistics();
    double rounding = 1e-12 * Math.max(Math.abs(heights.getMax()), Math.abs(heights.getMin()));
    double allowed = Math.max(rounding, TOLERANCE * (heights.getMax() - heights.getMin()));
    List<Double> parts = new ArrayList<>();
    for (double from : stretches) {
      var left = points.floorEntry(from);
      var right = points.higherEntry(from);
      double x = from + PROBE * (right.getKey() - from);
      double y = function.applyAsDouble(x);
      double straight = left.getValue() + PROBE * (right.getValue() - left.getValue());
      if (Math.abs(y - straight) > allowed && x > from && x < right.getKey()) {
        points.put(x, y);
        parts.addAll(List.of(from, x));
      }
    }
    return parts;
  }
}
