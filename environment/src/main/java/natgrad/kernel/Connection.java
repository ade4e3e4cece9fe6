package natgrad.kernel;

import io.github.spencerpark.jupyter.channels.JupyterConnection;
import io.github.spencerpark.jupyter.kernel.KernelConnectionProperties;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.zeromq.ZMQ;

/** The kernel's link to Jupyter, which can also tell whether cells are queued. */
final class Connection extends JupyterConnection {
  Connection(Path file) throws IOException, java.security.GeneralSecurityException {
    super(KernelConnectionProperties.parse(Files.readString(file)));
  }

  /** Only for the thread that evaluates cells, which owns the socket. */
  boolean hasWaitingRequest() {
    return (shell.getEvents() & ZMQ.Poller.POLLIN) != 0;
  }
}
