package natgrad.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import natgrad.notebook.Notebook;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Other people's files, in the folder that NATGRAD_PUBLIC_DATA names, beside an expected.csv of
 * right answers.
 */
class PublicDataIT {
  private static final Path DATA = Path.of(System.getenv().getOrDefault("NATGRAD_PUBLIC_DATA", ""));

  @TempDir Path out;

  @BeforeEach
  void needTheFiles() {
    Launch.require(DATA.isAbsolute(), "NATGRAD_PUBLIC_DATA names no folder of public files");
  }

  @Test
  void everyFileReadsRight() throws IOException {
    List<String[]> rows =
        Files.readAllLines(DATA.resolve("expected.csv")).stream()
            .map(line -> line.split(",", -1))
            .toList();
    assertThat(rows).hasSizeGreaterThan(1);
    for (String[] row : rows.subList(1, rows.size())) {
      ProcessBuilder inspect = Launch.natgrad("inspect", "--json", DATA.resolve(row[0]));
      if (!row[1].isEmpty()) {
        Launch.of(inspect).refused(row[1].split(" ")[0]);
        inspect.command().addAll(List.of(row[1].split(" ")));
      }
      JsonNode found = InspectAndFitIT.json(Launch.of(inspect));
      for (int c = 2; c < row.length; c++) {
        String key = rows.get(0)[c];
        if (!row[c].isEmpty()) {
          // Half of the last digit that the answers give.
          assertThat(found.get(key).asDouble())
              .as(row[0] + " " + key)
              .isCloseTo(Double.parseDouble(row[c]), within(key.endsWith("um") ? 5e-4 : 5e-7));
        }
      }
    }
    Launch.of("inspect", DATA.resolve("swc/NonStandard.swc")).refused("line 6", "NA");
  }

  @Test
  void theRuleLearnsFromAHippocampalRecording() throws IOException {
    assertThat(
            Launch.of("fit", DATA.resolve("spikes/linear-track.csv"), "--teacher", 15, "--out", out)
                .succeeded()
                .err())
        .contains("bursty");
    assertThat(
            Notebook.JSON
                .readTree(out.resolve("score.json").toFile())
                .get("bits_per_spike")
                .asDouble())
        .isGreaterThan(0.08);
  }
}
