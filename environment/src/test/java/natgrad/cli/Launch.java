package natgrad.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import natgrad.jupyter.Python;
import natgrad.notebook.Notebook;

/** One finished call of a program, as a user would make it. */
record Launch(int status, String out, String err) {
  static final Path HOME = Path.of("..").toAbsolutePath().normalize();
  static final Path LAUNCHER = HOME.resolve("environment/natgrad");

  /** Most calls end before the optimising compiler pays off, and it would take the other core. */
  private static final String LATE_OPTIMISING =
      "-XX:Tier4InvocationThreshold=50000 -XX:Tier4MinInvocationThreshold=6000"
          + " -XX:Tier4CompileThreshold=150000 -XX:Tier4BackEdgeThreshold=400000";

  /** The launcher of this checkout, which Maven has just built. */
  static ProcessBuilder natgrad(Object... arguments) {
    ProcessBuilder builder = program(LAUNCHER, arguments);
    builder.environment().put("NATGRAD_NO_BUILD", "1");
    builder.environment().putIfAbsent("NATGRAD_JAVA_OPTS", LATE_OPTIMISING);
    return builder;
  }

  /** A verb inside this JVM, where a test calls it too often to start Java each time. */
  static Launch inside(List<String> arguments) {
    PrintStream out = System.out;
    PrintStream err = System.err;
    ByteArrayOutputStream outBytes = new ByteArrayOutputStream();
    ByteArrayOutputStream errBytes = new ByteArrayOutputStream();
    try {
      System.setOut(new PrintStream(outBytes, true, UTF_8));
      System.setErr(new PrintStream(errBytes, true, UTF_8));
      int status = Main.run(arguments.toArray(String[]::new));
      return new Launch(status, outBytes.toString(UTF_8), errBytes.toString(UTF_8));
    } finally {
      System.setOut(out);
      System.setErr(err);
    }
  }

  static ProcessBuilder program(Object program, Object... arguments) {
    return new ProcessBuilder(
        Stream.concat(Stream.of(program), Arrays.stream(arguments))
            .map(String::valueOf)
            .toArray(String[]::new));
  }

  static Launch of(Object... arguments) {
    return of(natgrad(arguments));
  }

  static Launch of(ProcessBuilder builder) {
    try {
      Process process = builder.redirectInput(new File("/dev/null")).start();
      FutureTask<byte[]> err = new FutureTask<>(process.getErrorStream()::readAllBytes);
      new Thread(err).start();
      String out = new String(process.getInputStream().readAllBytes(), UTF_8);
      return new Launch(process.waitFor(), out, new String(err.get(), UTF_8));
    } catch (IOException | InterruptedException | ExecutionException e) {
      throw new IllegalStateException(e);
    }
  }

  /**
   * Polls until a condition holds. The limit only keeps a broken product from hanging the tests.
   */
  static void await(String what, Callable<Boolean> condition) throws Exception {
    long end = System.nanoTime() + TimeUnit.MINUTES.toNanos(2);
    while (!condition.call()) {
      assertThat(System.nanoTime()).as("waiting for " + what).isLessThan(end);
      Thread.sleep(50);
    }
  }

  /** Writes a notebook of code cells, the first of them tagged as the parameters. */
  static Path notebook(Path file, String... cells) throws IOException {
    ObjectNode json = Notebook.JSON.createObjectNode().put("nbformat", 4).put("nbformat_minor", 4);
    json.putObject("metadata");
    ArrayNode list = json.putArray("cells");
    for (String source : cells) {
      ObjectNode cell =
          list.addObject()
              .put("cell_type", "code")
              .put("source", source)
              .putNull("execution_count");
      cell.putArray("outputs");
      cell.putObject("metadata").putArray("tags").add(list.size() == 1 ? "parameters" : "other");
    }
    return Files.writeString(file, json.toString());
  }

  /** Skips a test that this machine cannot run, and says so. */
  static void require(boolean present, String reason) {
    if (!present) {
      System.err.println("Skipped: " + reason);
    }
    assumeTrue(present, reason);
  }

  /**
   * The Python that has Jupyter. Installs it if need be, so that later runs print nothing about
   * that.
   */
  static String python() {
    try {
      return Python.forRun();
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  /** A failure that is not the user's: status 1, and these words without a stack trace. */
  void failed(String... words) {
    assertThat(status).as(out + err).isEqualTo(1);
    assertThat(err).contains(words).doesNotContain("\tat ");
  }

  Launch succeeded() {
    assertThat(status).as(out + err).isZero();
    return this;
  }

  /** A user's mistake: status 2, and one message that holds these words. */
  void refused(String... words) {
    assertThat(status).as(out + err).isEqualTo(2);
    assertThat(err).contains(words).doesNotContain("\tat ", "Exception").startsWith("natgrad: ");
    assertThat(out).isEmpty();
  }
}
