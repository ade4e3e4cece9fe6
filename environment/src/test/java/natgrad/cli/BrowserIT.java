package natgrad.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import natgrad.jupyter.Python;
import natgrad.runtime.Installation;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.chromium.ChromiumNetworkConditions;
import org.openqa.selenium.interactions.Actions;

/**
 * A reader's first minutes, in Chromium and Jupyter's classic interface. Screenshots go to
 * target/screenshots.
 */
class BrowserIT {
  @TempDir Path folder;
  private ChromeDriver browser;

  private static Optional<File> onPath(String program) {
    return Stream.of(System.getenv("PATH").split(":"))
        .map(place -> new File(place, program))
        .filter(File::canExecute)
        .findFirst();
  }

  @BeforeEach
  void openTheBrowser() {
    Launch.require(
        onPath("chromium").isPresent() && onPath("chromedriver").isPresent(),
        "chromium and chromedriver are not on the PATH");
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(onPath("chromium").orElseThrow())
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--disable-dev-shm-usage",
                "--window-size=1250,1400",
                "--user-data-dir=" + folder.resolve("profile"));
    if (Installation.isRoot()) {
      options.addArguments("--no-sandbox");
    }
    browser =
        new ChromeDriver(
            new ChromeDriverService.Builder()
                .usingDriverExecutable(onPath("chromedriver").orElseThrow())
                .build(),
            options);
  }

  @AfterEach
  void closeTheBrowser() {
    if (browser != null) {
      browser.quit();
    }
  }

  @Test
  void aReaderRunsChangesAndStopsANotebook() throws Exception {
    Launch.require(
        !Python.has(Python.with("jupyterlab|notebook"), "jupyterlab"),
        "this test knows only the classic interface, and JupyterLab is installed");
    Path log = folder.resolve("lab.log");
    Files.copy(
        Launch.HOME.resolve("notebooks/00-start-here.ipynb"),
        folder.resolve("00-start-here.ipynb"));
    Process lab =
        Launch.natgrad("lab", folder, "--no-browser", "--port", 18_888)
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      Pattern address = Pattern.compile("http://127\\.0\\.0\\.1:(\\d+)/\\?token=\\w{40,}\\s");
      Launch.await(
          "the address", () -> Files.readString(log).contains("is running at") || !lab.isAlive());
      MatchResult found =
          address.matcher(Files.readString(log)).results().findFirst().orElseThrow();
      checkThatItIsPrivate(Integer.parseInt(found.group(1)));
      browser.get(found.group().strip());
      Launch.await(
          "the list", () -> !browser.findElements(By.linkText("00-start-here.ipynb")).isEmpty());
      browser.get(browser.findElement(By.linkText("00-start-here.ipynb")).getAttribute("href"));
      work(lab);
    } finally {
      screenshot("last");
      List<ProcessHandle> children = lab.descendants().toList();
      lab.destroy();
      lab.waitFor();
      Launch.await(
          "Jupyter and the kernel to end",
          () -> children.stream().noneMatch(child -> child.info().command().isPresent()));
    }
  }

  private void work(Process lab) throws Exception {
    Launch.await(
        "the kernel",
        () ->
            is(
                "window.Jupyter && Jupyter.notebook && Jupyter.notebook.kernel && Jupyter.notebook.kernel.info_reply.language_info"));
    runAll();
    assertThat(text()).contains("2 of 2 claims hold");
    assertThat(browser.findElements(By.cssSelector(".output_stderr, .output_error"))).isEmpty();
    assertThat(browser.findElements(By.cssSelector(".MathJax")))
        .as("rendered equations")
        .isNotEmpty();
    String before = browser.findElement(By.cssSelector(".output_png img")).getAttribute("src");
    show(".output_png img", "notebook");

    append("fastRate = 20;");
    runAll();
    assertThat(browser.findElement(By.cssSelector(".output_png img")).getAttribute("src"))
        .isNotEqualTo(before);

    append("trials = 4000;");
    start();
    Launch.await(
        "the progress bar",
        () -> !browser.findElements(By.tagName("progress")).isEmpty() && text().contains(" left"));
    show("progress", "progress");
    ProcessHandle kernel =
        lab.descendants()
            .filter(child -> child.info().command().orElse("").endsWith("java"))
            .findFirst()
            .orElseThrow();
    assertThat(threads(kernel)).contains("natgrad-worker");
    browser
        .findElement(
            By.cssSelector("button[data-jupyter-action='jupyter-notebook:interrupt-kernel']"))
        .click();
    Launch.await(
        "the stop", () -> !browser.findElements(By.cssSelector(".output_error")).isEmpty());
    Launch.await("the bar to go", () -> browser.findElements(By.tagName("progress")).isEmpty());
    assertThat(threads(kernel)).doesNotContain("natgrad-worker");
    assertThat(browser.findElement(By.cssSelector(".output_error")).getText())
        .containsAnyOf("stopped", "interrupted")
        .doesNotContain("\tat ");
    Launch.await(
        "the queued cells to be passed over",
        () -> browser.findElements(By.cssSelector(".output_error")).size() == 3);
    assertThat(text()).contains("Not run, because").doesNotContain("rate_rmse_hz");
    show(".output_error", "stopped");

    append("trials = 8;");
    runAll();
    assertThat(text()).contains("claims hold at");
  }

  @Test
  void aReportOpensWithTheNetworkOff() throws Exception {
    Path report = folder.resolve("report");
    Launch.of("run", "fig01", "--out", folder.resolve("made")).succeeded();
    Files.move(folder.resolve("made"), report);
    ChromiumNetworkConditions offline = new ChromiumNetworkConditions();
    offline.setOffline(true);
    browser.setNetworkConditions(offline);
    String allPicturesShow = "[...document.images].every(image => image.naturalWidth > 0)";
    browser.get(report.resolve("index.html").toUri().toString());
    Launch.await("the gallery", () -> is("document.images.length == 1 && " + allPicturesShow));
    assertThat(text()).contains("3 of 3 claims hold", "differ by α²");
    screenshot("gallery");
    browser.findElement(By.partialLinkText("Figure 1")).click();
    Launch.await(
        "the page", () -> is("document.querySelector('.equation img') && " + allPicturesShow));
    assertThat(text())
        .contains(
            "environment/natgrad run fig01",
            "seed",
            "Scale.QUICK",
            "IJava",
            "fig01.svg",
            "fig01.1.csv")
        .doesNotContain("$");
    screenshot("page");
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

  /** Types a line at the end of the parameters. */
  private void append(String line) {
    WebElement cell = browser.findElement(By.cssSelector(".code_cell .CodeMirror"));
    browser.executeScript("arguments[0].scrollIntoView({block: 'center'})", cell);
    new Actions(browser)
        .click(cell)
        .keyDown(Keys.CONTROL)
        .sendKeys(Keys.END)
        .keyUp(Keys.CONTROL)
        .sendKeys("\n" + line)
        .perform();
  }

  private void start() {
    browser.findElement(By.id("celllink")).click();
    browser.findElement(By.id("run_all_cells")).click();
  }

  private void runAll() throws Exception {
    browser.executeScript("Jupyter.notebook.clear_all_output()");
    start();
    Launch.await(
        "the cells",
        () ->
            text().contains("claims hold at")
                || !browser.findElements(By.cssSelector(".output_error")).isEmpty());
  }

  private boolean is(String condition) {
    return Boolean.TRUE.equals(browser.executeScript("return !!(" + condition + ")"));
  }

  private String text() {
    return String.valueOf(browser.executeScript("return document.body.innerText"));
  }

  private void show(String selector, String name) throws IOException {
    browser.executeScript(
        "document.querySelector(arguments[0]).scrollIntoView({block: 'center'})", selector);
    screenshot(name);
  }

  private void screenshot(String name) throws IOException {
    Files.write(
        Files.createDirectories(Path.of("target/screenshots")).resolve(name + ".png"),
        browser.getScreenshotAs(OutputType.BYTES));
  }
}
