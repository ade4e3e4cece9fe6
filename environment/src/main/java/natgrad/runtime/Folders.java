package natgrad.runtime;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import natgrad.internal.AtomicFiles;

/** Whole folders. */
public final class Folders {
  private Folders() {}

  /** What a folder holds, sorted; nothing if it does not exist. */
  public static List<Path> list(Path folder) {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.sorted().toList();
    } catch (IOException e) {
      throw AtomicFiles.failure("read", folder, e);
    }
  }

  /** Deletes a file or a folder with all in it, without following links. */
  public static void delete(Path path) {
    if (!Files.isSymbolicLink(path)) {
      list(path).forEach(Folders::delete);
    }
    try {
      Files.deleteIfExists(path);
    } catch (IOException e) {
      throw AtomicFiles.failure("delete", path, e);
    }
  }

  /** A new private folder that is deleted when the JVM exits. */
  public static Path scratch() throws IOException {
    Path folder = Files.createTempDirectory("natgrad");
    Runtime.getRuntime().addShutdownHook(new Thread(() -> delete(folder)));
    return folder;
  }
}
