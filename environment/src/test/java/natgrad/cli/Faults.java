package natgrad.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import natgrad.analysis.Claims;
import natgrad.analysis.internal.claims.Claim;
import natgrad.notebook.Notebook;
import tech.tablesaw.api.Table;

/**
 * A notebook's file in src/test/resources/faults, as lib/docs/claims.md describes it.
 *
 * @param recorded the verdicts other than confirmed, by the start of their claim's text
 */
record Faults(Map<String, String> recorded, List<Fault> faults) {
  private static final Pattern KEYED =
      Pattern.compile("(contradicted|undecided|small fault|fault|shows in): (.*)");

  static Faults of(String notebook) throws IOException {
    Faults read = new Faults(new LinkedHashMap<>(), new ArrayList<>());
    String prefix = notebook.substring(0, notebook.indexOf('-'));
    for (String line : Files.readAllLines(Path.of("src/test/resources/faults", prefix + ".txt"))) {
      if (!line.isBlank() && !line.strip().startsWith("#")) {
        read.take(line.strip());
      }
    }
    return read;
  }

  private void take(String line) {
    Matcher keyed = KEYED.matcher(line);
    if (!keyed.matches()) {
      faults.get(faults.size() - 1).replacements.add(line);
    } else if (keyed.group(1).equals("shows in")) {
      faults.get(faults.size() - 1).showsIn.add(keyed.group(2));
    } else if (keyed.group(1).endsWith("fault")) {
      boolean small = keyed.group(1).startsWith("small");
      faults.add(new Fault(keyed.group(2), small, new ArrayList<>(), new ArrayList<>()));
    } else {
      recorded.put(keyed.group(2), keyed.group(1));
    }
  }

  /** Each claim has its recorded verdict, and only the paper's have another than confirmed. */
  void requireVerdicts(List<Claim> claims) {
    assertThat(recorded.keySet())
        .allSatisfy(
            start ->
                assertThat(claims)
                    .filteredOn(claim -> claim.text().startsWith(start))
                    .singleElement()
                    .matches(Claim::isPapers));
    assertThat(claims)
        .isNotEmpty()
        .allSatisfy(
            claim -> {
              String verdict =
                  recorded.keySet().stream()
                      .filter(claim.text()::startsWith)
                      .map(recorded::get)
                      .findFirst()
                      .orElse("confirmed");
              assertThat(claim.verdict()).hasToString(verdict);
              assertThat(claim.holds()).isEqualTo(verdict.equals("confirmed"));
            });
  }

  /**
   * Runs a notebook with each of its faults, which between them must break all that is confirmed.
   */
  static void requireThatTheyShow(Path file, Cells kernel) throws IOException {
    Notebook stored = Notebook.read(file);
    List<Fault> faults = of(stored.name()).faults;
    if (stored.name().startsWith("fig")) {
      assertThat(faults).anyMatch(Fault::small);
    }
    List<Claim> sound = StoredNotebooksTest.claims(stored);
    List<Claim> unbroken = new ArrayList<>(sound.stream().filter(Claim::holds).toList());
    faults.forEach(fault -> unbroken.removeAll(fault.breaks(sound, Cells.of(file), kernel)));
    assertThat(unbroken).as("the claims that no fault contradicts").isEmpty();
  }

  /** Replacements, each "old => new", that give a notebook a wrong rule, parameter or formula. */
  record Fault(String name, boolean small, List<String> replacements, List<String> showsIn) {
    /** The confirmed claims that are contradicted under this fault. */
    List<Claim> breaks(List<Claim> sound, List<String> cells, Cells kernel) {
      List<String> faulty = applyTo(cells);
      if (small) {
        assertThat(faulty.get(0)).as("the parameters").contains("seed =").isEqualTo(cells.get(0));
      }
      Table claims = ((Claims) kernel.run(faulty)).table();
      assertThat(claims.rowCount()).isEqualTo(sound.size());
      List<Claim> broken =
          IntStream.range(0, sound.size())
              .filter(row -> claims.getString(row, "verdict").equals("contradicted"))
              .mapToObj(sound::get)
              .filter(Claim::holds)
              .toList();
      assertThat(broken).as("contradicted when " + name).isNotEmpty();
      for (String words : showsIn) {
        assertThat(broken).as(words).anyMatch(claim -> claim.text().contains(words));
      }
      return broken;
    }

    private List<String> applyTo(List<String> cells) {
      List<String> faulty = cells;
      for (String replacement : replacements) {
        String[] sides = replacement.split(" => ", 2);
        assertThat(String.join("\n", faulty)).contains(sides[0]);
        faulty = faulty.stream().map(cell -> cell.replace(sides[0], sides[1])).toList();
      }
      // A large fault may change parameters, and the claims are to be judged all the same.
      return small
          ? faulty
          : faulty.stream().map(cell -> cell.replaceAll("\\.assuming\\(\".*\\)", "")).toList();
    }
  }
}
