package natgrad.neuron;

import java.util.List;
import java.util.stream.IntStream;
import natgrad.internal.Text;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** Where synapses lie on a {@link Morphology}, in µm. Immutable. */
public final class Sites {
  private static final List<String> COLUMNS = List.of("distance_um", "x_um", "y_um", "z_um");

  private final List<double[]> rows;

  Sites(List<double[]> rows) {
    this.rows = rows;
  }

  /** Each synapse's path distance d from the soma, in µm. */
  public double[] distances() {
    return column(0);
  }

  /** Dendritic weights with αᵢ = e^(−dᵢ/λ), for a length constant λ in µm. The paper has 200. */
  public Parametrization attenuation(double lengthConstant) {
    return Parametrization.atDistances(distances(), lengthConstant);
  }

  /** One row a synapse: {@code distance_um, x_um, y_um, z_um}. */
  public Table table() {
    return Table.create(
        "sites",
        IntStream.range(0, COLUMNS.size())
            .mapToObj(c -> DoubleColumn.create(COLUMNS.get(c), column(c)))
            .toArray(DoubleColumn[]::new));
  }

  @Override
  public String toString() {
    return rows.size()
        + " synapses, "
        + Text.rounded(rows.get(0)[0], 3)
        + " to "
        + Text.rounded(rows.get(rows.size() - 1)[0], 3)
        + " µm from the soma";
  }

  private double[] column(int index) {
    return rows.stream().mapToDouble(row -> row[index]).toArray();
  }
}
