package natgrad.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The faults of the notebooks that take long. In a class of their own, they get the other core. */
class LongNotebookFaultsIT {
  static boolean isLong(Path notebook) {
    return notebook.getFileName().toString().matches("(fig03|fig09|fig12|beyond).*");
  }

  static Stream<Path> files() throws IOException {
    return StoredNotebooksTest.files().stream().filter(LongNotebookFaultsIT::isLong);
  }

  @ParameterizedTest
  @MethodSource("files")
  void everyConfirmedClaimCanBeContradicted(Path notebook) throws Exception {
    try (Cells kernel = new Cells()) {
      Faults.requireThatTheyShow(notebook, kernel);
    }
  }
}
