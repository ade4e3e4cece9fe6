package natgrad.internal;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * One user of a folder at a time. The system frees the lock when its process ends, however it ends.
 */
public final class FolderLock implements AutoCloseable {
  /**
   * Closing any channel on a file drops the whole process's lock, so this JVM must not open it
   * twice.
   */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path file;
  private final FileChannel channel;

  private FolderLock(Path file, FileChannel channel) {
    this.file = file;
    this.channel = channel;
  }

  /** Makes the folder if need be, and locks it or refuses. */
  public static FolderLock take(Path folder) {
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      Path file = folder.toRealPath().resolve(".lock");
      if (HELD.add(file)) {
        FileChannel channel = null;
        try {
          channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
          if (channel.tryLock() != null) {
            return new FolderLock(file, channel);
          }
          channel.close();
        } finally {
          if (channel == null || !channel.isOpen()) {
            HELD.remove(file);
          }
        }
      }
    } catch (IOException e) {
      throw AtomicFiles.failure("use the folder", folder, e);
    }
    throw new IllegalArgumentException(
        folder + " is in use by another run; wait for that one, or choose another folder");
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw AtomicFiles.failure("unlock", file, e);
    } finally {
      HELD.remove(file);
    }
  }
}
