package natgrad.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import natgrad.runtime.Folders;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the manual's examples: Java in the kernel, and commands against the command line's own
 * parser.
 */
class DocsIT {
  private static final Path DOCS = Launch.HOME.resolve("lib/docs");

  @TempDir Path folder;

  static Stream<Path> pages() {
    return Stream.concat(
        Stream.of(Launch.HOME.resolve("README.md")),
        Folders.list(DOCS).stream().filter(page -> page.toString().endsWith(".md")));
  }

  private static List<String> matches(String pattern, Path page) throws IOException {
    return Pattern.compile(pattern)
        .matcher(Files.readString(page))
        .results()
        .map(match -> match.group(1))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("pages")
  void examplesRunAndLinksLeadSomewhere(Path page) throws Exception {
    List<String> examples = matches("(?s)```java\n(.*?)```", page);
    if (!examples.isEmpty()) {
      try (Cells kernel = new Cells()) {
        kernel.run(
            examples.stream()
                .map(code -> code.replace("Path.of(\"", "Path.of(\"" + folder + "/"))
                .toList());
      }
    }
    for (String command : matches("(?m)^environment/natgrad ([^#\n]*)", page)) {
      assertThatCode(() -> Main.commandLine().parseArgs(command.strip().split(" +")))
          .as(command)
          .doesNotThrowAnyException();
    }
    for (String link : matches("]\\((?!https:)([^)#]+)", page)) {
      assertThat(page.resolveSibling(link)).exists();
    }
    assertThat(
            page.endsWith("README.md")
                || Files.readString(Launch.HOME.resolve("README.md"))
                    .contains("lib/docs/" + page.getFileName()))
        .as("listed in the README")
        .isTrue();
  }

  @Test
  void theCommandsPageNamesEveryOption() throws IOException {
    String page = Files.readString(DOCS.resolve("commands.md"));
    assertThat(
            Main.commandLine().getSubcommands().values().stream()
                .flatMap(verb -> verb.getCommandSpec().options().stream())
                .map(option -> option.longestName()))
        .allMatch(page::contains);
  }
}
