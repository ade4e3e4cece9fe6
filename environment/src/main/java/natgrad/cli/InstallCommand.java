package natgrad.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import natgrad.jupyter.KernelSpec;
import natgrad.runtime.Folders;
import natgrad.runtime.Installation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "install", description = "Register the kernel for your own Jupyter or VS Code.")
final class InstallCommand implements Runnable {
  @Option(
      names = {"--uninstall", "--remove"},
      description = "Take the kernel out again.")
  private boolean uninstall;

  @Override
  public void run() {
    String chosen = System.getenv().getOrDefault("JUPYTER_DATA_DIR", "");
    Path data =
        chosen.isEmpty()
            ? Installation.userData().resolve(Installation.isMac() ? "Jupyter" : "jupyter")
            : Path.of(chosen);
    Path file = KernelSpec.file(data);
    if (!uninstall) {
      KernelSpec.write(data);
      System.out.println(
          "Registered the kernel \""
              + KernelSpec.DISPLAY_NAME
              + "\" in "
              + file
              + ". To undo: natgrad install --uninstall");
    } else if (Files.exists(file)) {
      Folders.delete(Objects.requireNonNull(file.getParent()));
      System.out.println("Removed " + file);
    } else {
      System.out.println("The kernel is not registered in " + data);
    }
  }
}
