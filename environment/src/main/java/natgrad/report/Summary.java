package natgrad.report;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import natgrad.notebook.Notebook;

/**
 * What the gallery knows of one notebook's results: the report.json in its folder.
 *
 * @param figures each figure's files, the PNG first
 * @param claims rows of claim, expected, measured and holds
 * @param files all that the run wrote; anything else in the folder is the user's
 */
public record Summary(
    int format,
    String title,
    String command,
    Map<String, String> parameters,
    String versions,
    List<List<String>> figures,
    List<List<String>> claims,
    List<String> files) {
  static final String FILE = "report.json";

  private static final int FORMAT = 1;

  static Summary of(Notebook notebook, String command, String versions, List<String> files) {
    List<List<String>> figures = new ArrayList<>();
    List<List<String>> claims = new ArrayList<>();
    notebook
        .outputs()
        .forEach(
            output -> {
              if (output.path("data").has("image/png") && !files(output).isEmpty()) {
                figures.add(files(output));
              }
              output
                  .path("metadata")
                  .path("natgrad")
                  .path("claims")
                  .forEach(claim -> claims.add(texts(claim)));
            });
    return new Summary(
        FORMAT,
        notebook.title(),
        command,
        notebook.parameters().values(),
        versions,
        figures,
        claims,
        files);
  }

  /** The summary in a folder, if it has a readable one. */
  static Optional<Summary> read(Path folder) {
    try {
      Summary summary =
          Notebook.JSON
              .readerFor(Summary.class)
              .with(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES)
              .readValue(folder.resolve(FILE).toFile());
      return Optional.ofNullable(summary).filter(found -> found.format == FORMAT);
    } catch (IOException unreadable) {
      return Optional.empty();
    }
  }

  /** Such as "5 of 6 claims hold". */
  public String verdict() {
    return claims.isEmpty()
        ? "no claims"
        : claims.stream().filter(claim -> claim.get(3).equals("true")).count()
            + " of "
            + claims.size()
            + " claims hold";
  }

  static List<String> files(JsonNode output) {
    return texts(output.path("metadata").path("natgrad").path("files"));
  }

  private static List<String> texts(JsonNode array) {
    return array.valueStream().map(JsonNode::asText).toList();
  }
}
