package natgrad.kernel;

import io.github.spencerpark.jupyter.channels.JupyterConnection;
import io.github.spencerpark.jupyter.channels.ShellChannel;
import io.github.spencerpark.jupyter.channels.ShellReplyEnvironment;
import io.github.spencerpark.jupyter.kernel.KernelConnectionProperties;
import io.github.spencerpark.jupyter.messages.MessageContext;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import org.zeromq.ZMQ;

/**
 * The kernel's link to Jupyter, which also tells the requests that were queued when a cell failed.
 * That part is only for the thread that evaluates cells, which owns the socket.
 */
final class Connection extends JupyterConnection {
  private boolean presentIsStale;
  private boolean nextIsStale;

  Connection(Path file) throws IOException, GeneralSecurityException {
    super(KernelConnectionProperties.parse(Files.readString(file)));
  }

  /** Makes every request stale until the queue has run empty. */
  void abandonQueue() {
    nextIsStale = hasWaitingRequest();
  }

  boolean isRequestStale() {
    return presentIsStale;
  }

  /** Every kind of request passes here; the stop button queues one that is no cell. */
  @Override
  public ShellReplyEnvironment prepareReplyEnv(ShellChannel channel, MessageContext context) {
    if (shell.equals(channel)) {
      presentIsStale = nextIsStale;
      nextIsStale = nextIsStale && hasWaitingRequest();
    }
    return super.prepareReplyEnv(channel, context);
  }

  private boolean hasWaitingRequest() {
    return (shell.getEvents() & ZMQ.Poller.POLLIN) != 0;
  }
}
