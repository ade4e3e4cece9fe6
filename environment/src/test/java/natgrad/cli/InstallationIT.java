package natgrad.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import natgrad.internal.Text;
import natgrad.runtime.Folders;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InstallationIT {
  private static final String NAME = "natgrad-" + Text.version();

  @TempDir Path folder;

  private Path ownNotebook() throws IOException {
    return Launch.notebook(
        folder.resolve("mine.ipynb"),
        "Claims.at(Scale.QUICK).above(\"peak\", PspKernel.PAPER.peak(), 59)");
  }

  @Test
  void theArchiveRunsAnywhereWithoutMaven() throws IOException {
    Path place = Files.createDirectory(folder.resolve("mes données"));
    Launch.of(
            Launch.program(
                "tar",
                "-xzf",
                Launch.HOME.resolve("environment/target/" + NAME + ".tar.gz"),
                "-C",
                place))
        .succeeded();
    Path tools = Files.createDirectory(folder.resolve("bin"));
    Files.writeString(tools.resolve("mvn"), "#!/bin/sh\nexit 99\n").toFile().setExecutable(true);
    Path launcher =
        Files.createSymbolicLink(
            tools.resolve("natgrad"), place.resolve(NAME + "/environment/natgrad"));
    BiFunction<Object, List<Object>, Launch> call =
        (program, arguments) -> {
          ProcessBuilder builder =
              Launch.program(program, arguments.toArray()).directory(folder.toFile());
          builder.environment().merge("PATH", tools.toString(), (old, first) -> first + ":" + old);
          builder
              .environment()
              .putAll(Map.of("JUPYTER_DATA_DIR", folder + "/jupyter", "LC_ALL", "C"));
          return Launch.of(builder);
        };
    assertThat(call.apply(launcher, List.of("run", "fig01")).succeeded().out())
        .contains("the paper's statements: 3 confirmed");
    call.apply(launcher, List.of("simulate", "--duration", 1, "--out", "run")).succeeded();
    call.apply(launcher, List.of("test")).refused("archive");
    assertThat(place.resolve(NAME + "/lib/docs/commands.md")).exists();

    call.apply(launcher, List.of("install")).succeeded();
    Path kernel = folder.resolve("jupyter/kernels/natgrad/kernel.json");
    assertThat(Files.readString(kernel))
        .contains("mes données")
        .doesNotContain(Launch.HOME.toString());
    assertThat(
            call.apply(
                    Launch.python(),
                    List.of(
                        "-m",
                        "nbconvert",
                        "--execute",
                        "--to=notebook",
                        "--stdout",
                        "--ExecutePreprocessor.kernel_name=natgrad",
                        ownNotebook()))
                .succeeded()
                .out())
        .contains("1 of 1 claims hold");
    call.apply(launcher, List.of("install", "--uninstall")).succeeded();
    assertThat(kernel.getParent()).doesNotExist();
  }

  /** The clone holds the working tree as it is now, committed or not. */
  @Test
  void aCloneBuildsItselfAndItsLibraryServesAnotherProject() throws IOException {
    Path origin = folder.resolve("origin.git");
    Launch.of(Launch.program("git", "init", "--quiet", "--bare", origin)).succeeded();
    for (List<String> step :
        List.of(
            List.of("add", "--all"),
            List.of("commit", "--quiet", "--no-verify", "--no-gpg-sign", "--message=copy"))) {
      ProcessBuilder git =
          Launch.program(
                  "git",
                  "-c",
                  "user.name=test",
                  "-c",
                  "user.email=test@localhost",
                  "--git-dir=" + origin,
                  "--work-tree=.")
              .directory(Launch.HOME.toFile());
      git.command().addAll(step);
      Launch.of(git).succeeded();
    }
    Path clone = folder.resolve("mon clöne");
    Launch.of(Launch.program("git", "clone", "--quiet", origin.toUri(), clone)).succeeded();
    assertThat(
            Launch.of(
                    Launch.program(clone.resolve("environment/natgrad"), "run", ownNotebook())
                        .directory(folder.toFile()))
                .succeeded()
                .out())
        .contains("1 of 1 claims hold");

    // Under a version of its own, so that a natgrad which the user has installed stays as it is.
    String version = "0-installation-test";
    for (String pom : List.of("pom.xml", "lib/pom.xml", "environment/pom.xml")) {
      Files.writeString(
          clone.resolve(pom),
          Files.readString(clone.resolve(pom))
              .replaceFirst("<version>" + Text.version() + "<", "<version>" + version + "<"));
    }
    Path installed = Path.of(System.getProperty("localRepository"), "natgrad");
    try {
      Launch.of(
              Launch.program("mvn", "-B", "-q", "-pl", "lib", "-am", "install", "-Dmaven.test.skip")
                  .directory(clone.toFile()))
          .succeeded();
      assertThat(Folders.list(installed.resolve("natgrad/" + version)))
          .extracting(file -> file.getFileName().toString())
          .contains("natgrad-" + version + "-sources.jar", "natgrad-" + version + "-javadoc.jar");
      useTheLibrary(version);
    } finally {
      Stream.of("natgrad", "natgrad-parent")
          .forEach(name -> Folders.delete(installed.resolve(name).resolve(version)));
    }
  }

  private void useTheLibrary(String version) throws IOException {
    Path project = Files.createDirectory(folder.resolve("project"));
    Files.writeString(
        project.resolve("pom.xml"),
        """
        <project><modelVersion>4.0.0</modelVersion><groupId>user</groupId><artifactId>user</artifactId><version>1</version>
          <dependencies><dependency><groupId>natgrad</groupId><artifactId>natgrad</artifactId><version>%s</version></dependency></dependencies>
        </project>"""
            .formatted(version));
    Files.writeString(
        project.resolve("Use.java"),
        """
        class Use {
          public static void main(String[] arguments) {
            var results = natgrad.experiment.Experiment.of(natgrad.spikes.Afferents.poisson(4, 20)).duration(10).run(natgrad.rules.Rules.natural(0.01));
            natgrad.plot.Figure.of("mine", natgrad.plot.Plot.lines(results.curves(), "time_s", "dkl")).save(java.nio.file.Path.of("."));
          }
        }""");
    Launch.of(
            Launch.program(
                    "mvn",
                    "-B",
                    "-q",
                    "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath",
                    "-Dmdep.outputFile=classpath")
                .directory(project.toFile()))
        .succeeded();
    String classPath = Files.readString(project.resolve("classpath"));
    assertThat(classPath)
        .contains("commons-math3")
        .doesNotContain("ijava", "picocli", "natgrad-environment", "junit");
    Launch.of(
            Launch.program("java", "-Djava.awt.headless=true", "-cp", classPath, "Use.java")
                .directory(project.toFile()))
        .succeeded();
    assertThat(project.resolve("mine.png")).isNotEmptyFile();
  }
}
