package natgrad.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import natgrad.internal.AtomicFiles;
import natgrad.notebook.Notebook;
import natgrad.runtime.Folders;
import natgrad.runtime.Installation;

/**
 * A folder of results: a folder for each notebook, and a gallery. A notebook's folder is replaced
 * whole or not at all.
 */
public final class Report {
  private final Path folder;
  private final Set<String> coming;

  /**
   * A report that is about to get the notebooks of these names. Refuses to replace a folder that is
   * not its own.
   */
  public Report(Path folder, Set<String> coming) {
    this.folder = folder.toAbsolutePath();
    this.coming = coming;
    for (String name : coming) {
      Path place = this.folder.resolve(name);
      if (Files.exists(previous(name)) && !Files.exists(place)) {
        move(previous(name), place);
      }
      if (Files.exists(place)
          && Summary.read(place).isEmpty()
          && !(Files.isDirectory(place) && Folders.list(place).isEmpty())) {
        throw new IllegalArgumentException(
            place
                + " exists and does not hold results that this version made; move it, or choose another --out");
      }
    }
  }

  /** An empty folder for a notebook to write into, beside its final place. */
  public Path stage(String name) {
    try {
      Files.createDirectories(Files.isDirectory(folder) ? folder.toRealPath() : folder);
      Path staging = Files.createDirectory(folder.resolve("." + name + "-" + UUID.randomUUID()));
      Runtime.getRuntime().addShutdownHook(new Thread(() -> Folders.delete(staging)));
      return staging;
    } catch (IOException e) {
      throw AtomicFiles.failure("write to", folder, e);
    }
  }

  /**
   * Adds the notebook and its page to what it wrote, puts that in place, and renews the gallery.
   */
  public Summary publish(Notebook executed, Path staging, String command) {
    return publish(executed, staging, command, Map.of());
  }

  /**
   * The same, after a command that changed parameters: each one's name, and the change in words.
   */
  public Summary publish(
      Notebook executed, Path staging, String command, Map<String, String> overrides) {
    String name = executed.name();
    executed.write(staging.resolve(name + ".ipynb"));
    List<String> files =
        new ArrayList<>(
            Folders.list(staging).stream().map(file -> file.getFileName().toString()).toList());
    files.addAll(List.of(name + ".html", Summary.FILE));
    Summary summary = Summary.of(executed, command, overrides, Installation.versions(), files);
    AtomicFiles.write(
        staging.resolve(name + ".html"),
        NotebookPage.render(
            executed,
            summary,
            other -> coming.contains(other) || Summary.read(folder.resolve(other)).isPresent()));
    AtomicFiles.write(
        staging.resolve(Summary.FILE), Notebook.JSON.valueToTree(summary).toPrettyString() + "\n");
    Path place = folder.resolve(name);
    List<String> ours = Summary.read(place).map(Summary::files).orElse(List.of());
    Folders.delete(previous(name));
    if (Files.exists(place)) {
      move(place, previous(name));
    }
    move(staging, place);
    for (Path file : Folders.list(previous(name))) {
      String entry = file.getFileName().toString();
      if (!ours.contains(entry)) {
        move(
            file,
            place.resolve(files.contains(entry) ? entry + ".kept-" + UUID.randomUUID() : entry));
      }
    }
    Folders.delete(previous(name));
    Folders.delete(failure(name));
    AtomicFiles.write(index(), Gallery.render(folder));
    return summary;
  }

  /** Where a notebook that failed is kept, as far as it got. */
  public Path failure(String name) {
    return folder.resolve(name + ".failed.ipynb");
  }

  /** The gallery. */
  public Path index() {
    return folder.resolve("index.html");
  }

  private Path previous(String name) {
    return folder.resolve("." + name + ".previous");
  }

  private static void move(Path from, Path to) {
    try {
      Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw AtomicFiles.failure("write", to, e);
    }
  }
}
