package natgrad.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import natgrad.analysis.Fit;
import natgrad.analysis.Fitted;
import natgrad.io.SpikeReader;
import natgrad.notebook.Notebook;
import natgrad.rules.Rules;
import natgrad.spikes.Recording;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Other people's files, in the folders that NATGRAD_PUBLIC_DATA names with colons between them,
 * each beside an expected.csv of right answers.
 */
class PublicDataIT {
  private static final List<Path> FOLDERS =
      Stream.of(System.getenv().getOrDefault("NATGRAD_PUBLIC_DATA", "").split(":", -1))
          .map(Path::of)
          .filter(Path::isAbsolute)
          .toList();
  private static final String ABSENT = "NATGRAD_PUBLIC_DATA names no folder of public files";

  @TempDir Path out;

  @Test
  void everyReportedFileReadsRight() throws IOException {
    readsRight(InspectAndFitIT.REPORTED);
  }

  @Test
  void everyPublicFileReadsRight() throws IOException {
    Launch.require(!FOLDERS.isEmpty(), ABSENT);
    for (Path folder : FOLDERS) {
      readsRight(folder);
    }
    Launch.of("inspect", find("swc/NonStandard.swc")).refused("line 6", "NA");
  }

  private static Path find(String name) {
    Optional<Path> found =
        FOLDERS.stream().map(folder -> folder.resolve(name)).filter(Files::exists).findFirst();
    Launch.require(found.isPresent(), ABSENT);
    return found.orElseThrow();
  }

  private static void readsRight(Path folder) throws IOException {
    List<String[]> rows =
        Files.readAllLines(folder.resolve("expected.csv")).stream()
            .map(line -> line.split(",", -1))
            .toList();
    assertThat(rows).hasSizeGreaterThan(1);
    for (String[] row : rows.subList(1, rows.size())) {
      List<String> inspect =
          new ArrayList<>(List.of("inspect", "--json", folder.resolve(row[0]).toString()));
      if (!row[1].isEmpty()) {
        Launch without = Launch.inside(inspect);
        assertThat(without.err()).as(row[0] + " without its option").contains(row[1].split(" ")[0]);
        inspect.addAll(List.of(row[1].split(" ")));
      }
      JsonNode found = InspectAndFitIT.json(Launch.inside(inspect));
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
  }

  @Test
  void theRuleLearnsFromAHippocampalRecording() throws IOException {
    assertThat(
            Launch.of("fit", find("spikes/linear-track.csv"), "--teacher", 15, "--out", out)
                .succeeded()
                .err())
        .contains("bursty", "--rule fisher --history");
    assertThat(
            Notebook.JSON
                .readTree(out.resolve("score.json").toFile())
                .get("bits_per_spike")
                .asDouble())
        .isGreaterThan(0.08);
  }

  @Test
  void onePassComesCloseToTheBatchFitOnEveryActiveUnit() {
    Recording recording = SpikeReader.DEFAULT.read(find("spikes/linear-track.csv"));
    Map<String, Double> independent = Map.of("15", 0.299, "27", 1.766, "0", 0.847);
    List<String> active =
        recording.units().stream().filter(unit -> recording.train(unit).size() > 1000).toList();
    assertThat(active).containsAll(independent.keySet());
    active.parallelStream()
        .forEach(
            unit -> {
              Fitted fitted = Fit.of(recording, unit).rule(Rules.fisher()).history(true).run();
              double batch =
                  Math.max(
                      fitted.bitsPerSpike("maximum likelihood").value(),
                      independent.getOrDefault(unit, 0.0));
              assertThat(fitted.bitsPerSpike("fisher").value())
                  .as(unit)
                  .isGreaterThan((independent.containsKey(unit) ? 0.9 : 0.8) * batch);
            });
  }
}
