package natgrad.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.chromium.ChromiumNetworkConditions;

/** A reader's first minutes, in Chromium and JupyterLab. */
class BrowserIT {
  @TempDir Path folder;
  private Browser browser;

  @BeforeEach
  void openTheBrowser() {
    browser = new Browser(folder);
  }

  @AfterEach
  void closeTheBrowser() {
    if (browser != null) {
      browser.close();
    }
  }

  @Test
  void aReaderRunsChangesAndStopsANotebook() throws Exception {
    Files.copy(
        Launch.HOME.resolve("notebooks/00-start-here.ipynb"),
        folder.resolve("00-start-here.ipynb"));
    try (Lab lab = new Lab(browser, folder)) {
      checkThatItIsPrivate(lab.address().getPort());
      lab.open();
      runAndChange(lab);
      checkThatItAsksForNoNews(lab);
      stop(lab);
      lab.type(0, "\ntrials = 8;");
      lab.runAll();
      assertThat(browser.text())
          .contains("not applicable at quick", "fastRate = 20 in place of 50");
      lab.darkTheme();
      browser.show(Lab.PICTURE, "dark");
    }
  }

  private void runAndChange(Lab lab) throws Exception {
    lab.runAll();
    assertThat(browser.text()).contains("2 of 2 claims hold");
    assertThat(browser.all(Lab.ERROR)).isEmpty();
    browser.await("mjx-container");
    String before = browser.await(Lab.PICTURE).getAttribute("src");
    browser.show(Lab.PICTURE, "notebook");

    lab.type(0, "\nfastRate = 20;");
    lab.runAll();
    assertThat(browser.await(Lab.PICTURE).getAttribute("src")).isNotEqualTo(before);
  }

  private void checkThatItAsksForNoNews(Lab lab) throws Exception {
    assertThat(browser.all(".jp-toastContainer .Toastify__toast, .jp-Dialog")).isEmpty();
    assertThat(browser.text()).doesNotContain("Jupyter news");
    assertThat(
            browser.is(
                "jupyterapp.isPluginActivated('@jupyterlab/apputils-extension:announcements')"))
        .isFalse();
    assertThat(
            browser.is(
                "performance.getEntriesByType('resource').every(r => r.name.startsWith(location.origin))"))
        .isTrue();
    assertThat(lab.log()).contains("Extension Manager is 'readonly'");
  }

  private void stop(Lab lab) throws Exception {
    String bar = Lab.NOTEBOOK + ".jp-OutputArea progress";
    lab.type(0, "\ntrials = 4000;");
    lab.startAll();
    Launch.await(
        "the progress bar",
        () -> !browser.all(bar).isEmpty() && browser.text().matches("(?s).*\\d (s|min|h) left.*"));
    browser.screenshot("progress");
    assertThat(threads(lab.kernel())).contains("natgrad-worker");
    lab.pressStop();
    lab.awaitCells();
    assertThat(browser.await(Lab.ERROR).getText())
        .containsAnyOf("stopped", "interrupted")
        .doesNotContain("\tat ");
    Launch.await("the bar to go", () -> browser.all(bar).isEmpty());
    assertThat(threads(lab.kernel())).doesNotContain("natgrad-worker");
    assertThat(browser.text()).doesNotContain("rate_rmse_hz", "at quick scale");
    browser.show(Lab.ERROR, "stopped");
  }

  @Test
  void aReportOpensWithTheNetworkOff() throws Exception {
    Path report = folder.resolve("report");
    Launch.of("run", "fig01", "--out", folder.resolve("made")).succeeded();
    Files.move(folder.resolve("made"), report);
    ChromiumNetworkConditions offline = new ChromiumNetworkConditions();
    offline.setOffline(true);
    browser.driver.setNetworkConditions(offline);
    String allPicturesShow = "[...document.images].every(image => image.naturalWidth > 0)";
    browser.driver.get(report.resolve("index.html").toUri().toString());
    Launch.await(
        "the gallery", () -> browser.is("document.images.length == 2 && " + allPicturesShow));
    assertThat(browser.text()).contains("3 confirmed", "differ by α²");
    browser.screenshot("gallery");
    browser.driver.findElement(By.partialLinkText("Figure 1")).click();
    Launch.await(
        "the page",
        () -> browser.is("document.querySelector('.equation img') && " + allPicturesShow));
    assertThat(browser.text())
        .contains(
            "environment/natgrad run fig01",
            "seed",
            "Scale.QUICK",
            "IJava",
            "fig01.svg",
            "fig01.1.csv")
        .doesNotContain("$");
    browser.screenshot("page");
  }

  private static void checkThatItIsPrivate(int port) throws Exception {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + "/api/contents")).build();
    assertThat(
            HttpClient.newHttpClient()
                .send(request, HttpResponse.BodyHandlers.discarding())
                .statusCode())
        .isEqualTo(403);
    List<String> listening = new ArrayList<>();
    for (Path table :
        Stream.of("tcp", "tcp6")
            .map(name -> Path.of("/proc/net", name))
            .filter(Files::exists)
            .toList()) {
      Files.readAllLines(table).stream()
          .map(line -> line.strip().split("\\s+"))
          .filter(row -> row[3].equals("0A") && row[1].endsWith(":%04X".formatted(port)))
          .forEach(row -> listening.add(row[1].substring(0, row[1].indexOf(':'))));
    }
    assertThat(listening).containsExactly("0100007F");
  }

  private static String threads(ProcessHandle process) {
    return Launch.of(
            Launch.program(
                Path.of(System.getProperty("java.home"), "bin", "jstack"), process.pid()))
        .succeeded()
        .out();
  }
}
