package natgrad.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

class GridTest {
  private final Grid grid = Grid.of("k", Grid.indices(2)).over("kind", "a", "bb");

  @Test
  void formulasSeeEveryCombinationAndTheColumnsBeforeThem() {
    Table table =
        grid.with("sum", p -> 10 * p.integer("k") + p.text("kind").length())
            .with(List.of("x", "y"), p -> new double[] {p.number("sum"), -p.number("sum")})
            .withText("name", p -> p.text("kind") + p.integer("k"))
            .table();
    assertThat(table.columnNames()).containsExactly("k", "kind", "sum", "x", "y", "name");
    assertThat(table.doubleColumn("y").asDoubleArray()).containsExactly(-1, -2, -11, -12);
    assertThat(table.stringColumn("name").asList()).containsExactly("a0", "bb0", "a1", "bb1");
    assertThat(grid.table().columnCount()).isEqualTo(2);
  }

  @Test
  void slipsAreNamed() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> grid.with("z", p -> p.number("n")))
        .withMessageContaining("it has [k, kind]");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> grid.with("z", p -> p.number("kind")))
        .withMessageContaining("holds texts");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> grid.over("K", 1, 2))
        .withMessageContaining("already");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> grid.with(List.of("x", "y"), p -> new double[3]))
        .withMessageContaining("gave 3 numbers");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> grid.over("many", Grid.indices(1_000_000)))
        .withMessageContaining("rows of a grid");
  }
}
