package natgrad.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import natgrad.analysis.internal.claims.Claim;
import natgrad.analysis.internal.claims.Tally;
import natgrad.analysis.internal.claims.Verdict;
import natgrad.notebook.Notebook;
import natgrad.simulation.internal.model.Doubts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The notebooks as they are committed, and what the README says of them. Nothing is run. */
class StoredNotebooksTest {
  static List<Path> files() throws IOException {
    return NotebookNames.resolve(List.of(Launch.HOME + "/notebooks"));
  }

  static List<Claim> claims(Notebook notebook) {
    return notebook
        .outputs()
        .flatMap(output -> output.at("/metadata/natgrad/claims").valueStream())
        .map(row -> Claim.of(row.valueStream().map(JsonNode::asText).toList()))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("files")
  void itIsStoredWithItsOutputsAndRecordedVerdicts(Path file) throws IOException {
    Notebook stored = Notebook.read(file);
    String text = Files.readString(file);
    Faults.of(stored.name()).requireVerdicts(claims(stored));
    assertThat(Files.size(file)).isLessThan(1_000_000);
    assertThat(stored.parameters().values()).containsKeys("seed", "scale");
    assertThat(Notebook.text(stored.cells().get(0).path("source")))
        .containsPattern("^# .*\n\n\\*\\*.*\\?\\*\\*");
    assertThat(
            Stream.of("## Things to try", "image/png", " at quick scale")
                .filter(part -> !text.contains(part)))
        .as("missing; refresh with run --update")
        .isEmpty();
    assertThat(stored.outputs()).noneMatch(output -> output.has("traceback"));
    assertThat(
            stored
                .outputs()
                .filter(output -> output.path("name").asText().equals("stderr"))
                .map(output -> Notebook.text(output.path("text")))
                .collect(Collectors.joining())
                .strip())
        .isEqualTo(stored.name().startsWith("guide6") ? Doubts.CLOSED_FORM : "");
    Pattern.compile("]\\(([^)]*\\.ipynb)\\)")
        .matcher(text)
        .results()
        .forEach(link -> assertThat(file.resolveSibling(link.group(1))).exists());
  }

  @ParameterizedTest
  @MethodSource("files")
  void itsClaimsAreTiedToEveryParameterButTheSeedAndTheScale(Path file) {
    String code = String.join("\n", Cells.of(file));
    Notebook.read(file)
        .parameters()
        .values()
        .forEach(
            (name, value) -> {
              if (!name.matches("seed|scale") && !value.contains("scale.pick")) {
                assertThat(code).contains(".assuming(\"" + name + "\", " + name + ",");
              }
            });
    assertThat(code).as("a margin must not grow with the noise").doesNotContain(".near(");
  }

  @ParameterizedTest
  @MethodSource("files")
  void everyCellFitsTheScreen(Path file) {
    assertThat(Cells.of(file))
        .allSatisfy(
            cell ->
                assertThat(cell.lines())
                    .hasSizeLessThanOrEqualTo(20)
                    .allMatch(line -> line.codePointCount(0, line.length()) <= 90));
  }

  @ParameterizedTest
  @MethodSource("files")
  void whatTeachesHasMoreProseThanCode(Path file) {
    int code = String.join("", Cells.of(file)).length();
    int all =
        Notebook.read(file).cells().stream()
            .mapToInt(cell -> Notebook.text(cell.path("source")).length())
            .sum();
    assertThat(all - code).isGreaterThan(file.getParent().endsWith("beyond") ? code / 2 : code);
  }

  @Test
  void theReadmeCountsThePapersStatementsAndNamesThoseContradicted() throws IOException {
    List<Claim> papers =
        files().stream()
            .flatMap(file -> claims(Notebook.read(file)).stream())
            .filter(Claim::isPapers)
            .toList();
    String readme = Files.readString(Launch.HOME.resolve("README.md")).replaceAll("\\s+", " ");
    assertThat(readme).contains(papers.size() + " statements", Tally.papers(papers));
    assertThat(papers)
        .filteredOn(claim -> claim.verdict() == Verdict.CONTRADICTED)
        .allSatisfy(
            claim ->
                assertThat(readme).contains(claim.text().substring(0, claim.text().indexOf(':'))));
  }
}
