package natgrad.jupyter;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import natgrad.internal.Text;
import natgrad.runtime.Children;
import natgrad.runtime.Folders;
import natgrad.runtime.Installation;

/** Finds a Python that has Jupyter, or installs one. */
public final class Python {
  private static final List<String> FROM_PIP =
      List.of("nbconvert==7.16.6", "nbclient==0.10.2", "notebook==7.4.5");
  private static final List<String> FROM_APT =
      List.of("jupyter-notebook", "jupyter-nbconvert", "python3-nbclient", "libjs-mathjax");

  private Python() {}

  /**
   * The path of a Python that can import all these modules. NATGRAD_PYTHON names the only one to
   * try.
   */
  public static String with(String... modules) throws IOException, InterruptedException {
    String chosen = System.getenv().getOrDefault("NATGRAD_PYTHON", "");
    if (!chosen.isEmpty()) {
      if (!has(chosen, modules)) {
        throw new IllegalArgumentException(
            "NATGRAD_PYTHON is "
                + chosen
                + ", which does not run or lacks Jupyter. To install it, type:\n  "
                + Text.shell(chosen)
                + " -m pip install "
                + String.join(" ", FROM_PIP));
      }
      return chosen;
    }
    Optional<String> found = find(modules);
    if (found.isEmpty()) {
      System.err.println(
          "Jupyter was not found, so it is being installed. This happens once, and takes a minute or two.");
      Path log = Files.createTempFile("natgrad-jupyter", ".log");
      found = installWithPip(log) || installWithApt(log) ? find(modules) : found;
      if (found.isEmpty()) {
        throw new IllegalArgumentException(
            "Jupyter could not be installed (see "
                + log
                + "). To install it yourself, type:\n  "
                + (Children.succeeds("apt-get", "--version")
                    ? "sudo apt-get install " + String.join(" ", FROM_APT)
                    : "python3 -m pip install --user " + String.join(" ", FROM_PIP)));
      }
      Files.delete(log);
    }
    return found.orElseThrow();
  }

  /** Whether a Python can import these modules; "a|b" is content with either. */
  public static boolean has(String python, String... modules) throws InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                python,
                "-c",
                "import sys, importlib.util as u; sys.path.pop(0); sys.exit(not all(any(map(u.find_spec, m.split('|'))) for m in sys.argv[1:]))"));
    command.addAll(List.of(modules));
    return Children.succeeds(command.toArray(String[]::new));
  }

  private static Optional<String> find(String... modules) throws IOException, InterruptedException {
    List<String> candidates = new ArrayList<>(List.of(venv().resolve("bin/python").toString()));
    // A Jupyter's Python need not be the python3 on the PATH, but usually lies beside it.
    for (String folder : System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1)) {
      Path jupyter = Path.of(folder, "jupyter");
      if (Files.isExecutable(jupyter)) {
        candidates.add(jupyter.toRealPath().resolveSibling("python3").toString());
      }
    }
    candidates.addAll(List.of("/usr/bin/python3", "python3"));
    for (String python : candidates) {
      if (has(python, modules)) {
        return Optional.of(python);
      }
    }
    return Optional.empty();
  }

  private static Path venv() {
    return Installation.userData().resolve("natgrad/jupyter");
  }

  private static boolean installWithPip(Path log) throws InterruptedException {
    if (logged(log, List.of("python3", "-m", "venv", venv().toString()), List.of())
        && logged(
            log,
            List.of(
                venv().resolve("bin/python").toString(),
                "-m",
                "pip",
                "install",
                "--retries=1",
                "--disable-pip-version-check"),
            FROM_PIP)) {
      return true;
    }
    Folders.delete(venv());
    return false;
  }

  private static boolean installWithApt(Path log) throws InterruptedException {
    List<String> apt = new ArrayList<>(Installation.isRoot() ? List.of() : List.of("sudo", "-n"));
    apt.addAll(
        List.of(
            "env",
            "DEBIAN_FRONTEND=noninteractive",
            "apt-get",
            "-y",
            "-o",
            "DPkg::Lock::Timeout=120"));
    if (!logged(log, apt, List.of("update"))) {
      return false;
    }
    System.err.println(
        "pip could not install it, so apt is installing " + String.join(", ", FROM_APT));
    apt.addAll(List.of("install", "--no-install-recommends"));
    return logged(log, apt, FROM_APT);
  }

  private static boolean logged(Path log, List<String> program, List<String> arguments)
      throws InterruptedException {
    try {
      return Children.run(
              new ProcessBuilder(Stream.concat(program.stream(), arguments.stream()).toList())
                  .redirectInput(new File("/dev/null"))
                  .redirectErrorStream(true)
                  .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile())),
              () -> {})
          == 0;
    } catch (IOException absent) {
      return false;
    }
  }
}
