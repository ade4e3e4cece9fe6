package natgrad.runtime;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs other programs so that they do not outlive this one. */
public final class Children {
  private Children() {}

  /** Waits for a program, calling {@code tick} five times a second. Returns its exit status. */
  public static int run(ProcessBuilder builder, Runnable tick)
      throws IOException, InterruptedException {
    Process process = builder.start();
    Thread onExit = new Thread(() -> stop(process));
    Runtime.getRuntime().addShutdownHook(onExit);
    while (!process.waitFor(200, TimeUnit.MILLISECONDS)) {
      tick.run();
    }
    return process.exitValue();
  }

  /** Whether a program exists and exits with 0. Its output is dropped. */
  public static boolean succeeds(String... command) throws InterruptedException {
    try {
      return new ProcessBuilder(command)
              .redirectErrorStream(true)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .start()
              .waitFor()
          == 0;
    } catch (IOException absent) {
      return false;
    }
  }

  /** Asks first, so that a kernel can cancel its cluster jobs, and insists after a while. */
  private static void stop(Process process) {
    if (!process.isAlive()) {
      return;
    }
    List<ProcessHandle> all =
        Stream.concat(Stream.of(process.toHandle()), process.descendants()).toList();
    all.forEach(ProcessHandle::destroy);
    CompletableFuture.allOf(
            all.stream().map(ProcessHandle::onExit).toArray(CompletableFuture<?>[]::new))
        .completeOnTimeout(null, 5, TimeUnit.SECONDS)
        .join();
    all.forEach(ProcessHandle::destroyForcibly);
  }
}
