package natgrad.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import natgrad.internal.Text;
import natgrad.runtime.Installation;

/** Finds the notebooks that the names on a command line mean. */
final class NotebookNames {
  private NotebookNames() {}

  /**
   * Each name is a file, a folder of notebooks, or the start of the names of some of the project's.
   */
  static List<Path> resolve(List<String> names) throws IOException {
    List<Path> own = under(Installation.notebooks());
    Set<Path> chosen = new LinkedHashSet<>(names.isEmpty() ? own : List.of());
    for (String name : names) {
      Path path = Path.of(name).toAbsolutePath().normalize();
      List<Path> found =
          Files.isRegularFile(path)
              ? List.of(path)
              : own.stream()
                  .filter(file -> file.getFileName().toString().startsWith(name))
                  .toList();
      if (found.isEmpty()) {
        found = under(Files.isDirectory(path) ? path : Installation.notebooks().resolve(name));
      }
      if (found.isEmpty()) {
        throw new IllegalArgumentException(
            "there is no notebook "
                + Text.quote(name)
                + "; give a path, or the start of one of: "
                + own.stream()
                    .map(file -> file.getFileName().toString().replace(".ipynb", ""))
                    .collect(Collectors.joining(", ")));
      }
      chosen.addAll(found);
    }
    Map<Path, Path> byName = new HashMap<>();
    for (Path file : chosen) {
      Path twin = byName.put(file.getFileName(), file);
      if (twin != null) {
        throw new IllegalArgumentException(
            twin
                + " and "
                + file
                + " have one name, and would share a folder of results; run them with different --out");
      }
    }
    return List.copyOf(chosen);
  }

  private static List<Path> under(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> files = Files.walk(folder)) {
      return files
          .filter(
              file ->
                  file.toString().endsWith(".ipynb")
                      && !file.toString().endsWith(".failed.ipynb")
                      && !file.toString().contains(".ipynb_checkpoints")
                      && !Files.exists(file.resolveSibling("report.json")))
          .sorted()
          .toList();
    }
  }
}
