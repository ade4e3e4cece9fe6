package natgrad.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import natgrad.runtime.Folders;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RunIT {
  @TempDir Path folder;

  @BeforeAll
  static void haveJupyter() {
    Launch.python();
  }

  @Test
  void aUsersNotebookRunsWithItsParametersAndTextStaysText() throws IOException {
    String hostile = "=1+1 <script>x</script> \" \\u0022; System.exit(3); //\n%load $é";
    Files.writeString(folder.resolve("beside.txt"), "found");
    Path file =
        Launch.notebook(
            folder.resolve("my nötebook #1.ipynb"),
            "long unused = Math.max(1, 2), seed = 9, last = 0; // int no = 2;\nScale scale = Scale.QUICK;\nint trials = scale.pick(2, 3);\nString label = \"a;b\";\ndouble[] xs = {1};",
            "System.out.print(Files.readString(Path.of(\"beside.txt\")) + label.hashCode());",
            "Rows.of(\"label\", \"trials\", \"x\").add(label, trials, xs[1])",
            "Experiment.of(Afferents.poisson(2, 10)).duration(1).sampleEvery(0.01).run(Rules.natural(1e-3)).curves()",
            "Plot.lines(Rows.of(\"x\", \"y\").add(0, 1).add(1, 2).table(), \"x\", \"y\").label(label)",
            "org.knowm.xchart.QuickChart.getChart(\"own\", \"x\", \"y\", \"s\", xs, xs)",
            "Claims.at(scale).above(label, seed + last, 5)");
    Path out = folder.resolve("out");
    Launch run =
        Launch.of(
                "run",
                file,
                "--out",
                out,
                "--scale",
                "paper",
                "-p",
                "label=" + hostile,
                "-p",
                "xs=1,2.5",
                "-p",
                "seed=1")
            .succeeded();
    // A slow machine also shows a line of progress.
    assertThat(run.err().replaceAll("\\[[#.]+].*\n", "")).isEqualTo("Running my nötebook #1\n");
    assertThat(run.out()).contains("0 of 1 claims hold");
    Path results = out.resolve("my nötebook #1");
    assertThat(Files.readString(results.resolve("table_1.csv")))
        .startsWith("label,trials,x\n\"'=1+1")
        .endsWith(",3,2.5\n");
    assertThat(Files.readString(results.resolve("claims.csv")))
        .startsWith("claim,expected,measured,holds,source,verdict\n\"'=1+1")
        .endsWith(",above 5,1,false,ours,contradicted\n");
    String page = Files.readString(results.resolve("my nötebook #1.html"));
    assertThat(page)
        .contains(
            "found" + hostile.hashCode(),
            "&lt;script&gt;",
            "101 rows",
            "--scale paper",
            "href=\"plot.svg\"",
            "href=\"plot.1.csv\"",
            "alt=\"Chart own\"")
        .doesNotContain("<script");
    assertThat(Files.readString(out.resolve("index.html")))
        .contains("my%20n%C3%B6tebook%20%231/plot.png", "✗ contradicted")
        .doesNotContain("<script");
  }

  @Test
  void aFailureIsNamedAndKeepsTheLastGoodResults() throws IOException {
    Path out = folder.resolve("out");
    Path first =
        Launch.notebook(
            folder.resolve("first.ipynb"),
            "double rate = 1;",
            "Afferents.poisson(1, rate)",
            "Files.writeString(Path.of(\"last-rate\"), \"\" + rate);");
    Path second = Launch.notebook(folder.resolve("second.ipynb"), "long seed = 1;");
    Launch.of("run", first, "--out", out).succeeded();
    Files.writeString(out.resolve("first/notes.txt"), "mine");
    String good = Files.readString(out.resolve("first/first.html"));
    Launch failed = Launch.of("run", first, second, "--out", out, "-p", "rate=-3");
    assertThat(failed.status()).isEqualTo(1);
    assertThat(failed.err())
        .contains("first failed: cell 2", "rate must be", "-3 Hz")
        .doesNotContain("\tat ");
    assertThat(folder.resolve("last-rate")).hasContent("1.0");
    assertThat(Files.readString(out.resolve("first/first.html"))).isEqualTo(good);
    assertThat(Files.readString(out.resolve("index.html")))
        .contains("first/first.html", "second/second.html");
    Launch.of("run", first, "--out", out, "-p", "rate=2").succeeded();
    assertThat(out.resolve("first/notes.txt")).hasContent("mine");
    assertThat(Folders.list(out))
        .extracting(path -> path.getFileName().toString())
        .containsExactly("first", "index.html", "second");
  }

  @Test
  void aKernelThatDiesIsAFailure() throws IOException {
    Launch run =
        Launch.of(
            "run",
            Launch.notebook(folder.resolve("dies.ipynb"), "Runtime.getRuntime().halt(1);"),
            "--out",
            folder.resolve("out"));
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("dies failed", "kernel");
  }

  @Test
  void mistakesAreRefusedBeforeAnythingRuns() throws IOException {
    Path out = folder.resolve("out");
    Launch.of("run", "fig03", "-p", "sed=1", "--out", out).refused("\"sed\"", "seed");
    Launch.of("run", "fig03", "-p", "trials=1.5", "--out", out)
        .refused("trials", "whole number", "1.5");
    Launch.of("run", "fig03", "-p", "duration=1; System.exit(0)", "--out", out)
        .refused("duration", "a number");
    Launch.of("run", "fig99", "--out", out).refused("fig99", "fig03");
    Launch.of("run", Files.writeString(folder.resolve("x.ipynb"), "{"), "--out", out)
        .refused("x.ipynb", "not valid JSON");
    assertThat(out).doesNotExist();
    Files.writeString(Files.createDirectories(out.resolve("thesis")).resolve("draft.tex"), "mine");
    Launch.of("run", Launch.notebook(folder.resolve("thesis.ipynb"), "1"), "--out", out)
        .refused("thesis exists");
    ProcessBuilder withoutJupyter = Launch.natgrad("run", "fig03", "--out", out);
    withoutJupyter.environment().put("NATGRAD_PYTHON", "/bin/false");
    Launch.of(withoutJupyter).refused("pip install");
  }

  @ParameterizedTest
  @ValueSource(strings = {"run", "lab", "install", "test", "simulate", "inspect", "fit"})
  void everyVerbHasHelp(String verb) {
    Launch help = Launch.of(Launch.natgrad(verb, "--help").directory(folder.toFile())).succeeded();
    assertThat(help.out()).contains("Usage: natgrad " + verb);
    assertThat(help.err()).isEmpty();
  }
}
