package natgrad.kernel.shell;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import jdk.jshell.EvalException;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import jdk.jshell.SourceCodeAnalysis;
import jdk.jshell.SourceCodeAnalysis.CompletionInfo;
import jdk.jshell.TypeDeclSnippet;
import jdk.jshell.VarSnippet;
import jdk.jshell.spi.ExecutionControl;
import jdk.jshell.spi.ExecutionControlProvider;
import jdk.jshell.spi.ExecutionEnv;
import org.jspecify.annotations.Nullable;

/** Evaluates cells, one snippet after the other. A cell may evaluate further code, as by %load. */
public final class Evaluator implements AutoCloseable {
  private static final Set<Snippet.SubKind> SHOWN =
      Set.of(
          Snippet.SubKind.VAR_VALUE_SUBKIND,
          Snippet.SubKind.OTHER_EXPRESSION_SUBKIND,
          Snippet.SubKind.TEMP_VAR_EXPRESSION_SUBKIND);
  private static final Pattern AMBIGUITY =
      Pattern.compile("(?:both|and) (?:class|interface|enum|record|@interface) ([\\w.]+) in");
  private static final String SPARE_NAME = "$next";

  private final Execution execution;
  private final JShell shell;
  private final SourceCodeAnalysis analysis;
  private final Variables variables;
  private final Lines lines;
  private final Errors errors;
  private final Consumer<String> notices;
  private final List<String> startupScripts;
  private final Wrappers wrappers = new Wrappers();
  private Consumer<Predicate<Object>> afterChanges = isOutdated -> {};
  private int editions;
  private int depth;
  private volatile boolean stopAsked;

  /**
   * Starts a shell.
   *
   * @param imports import statements, which are loaded as one snippet to save time
   * @param environment where IJava's options are looked up
   * @param notices hears of variables that are gone or outdated
   */
  public Evaluator(
      List<String> classPath,
      String imports,
      Map<String, String> environment,
      Consumer<String> notices)
      throws IOException {
    this.notices = notices;
    Settings settings = new Settings(environment);
    execution = new Execution(wrappers, settings.timeout());
    shell =
        JShell.builder()
            .executionEngine(provide(execution), Map.of())
            .compilerOptions(settings.compilerOptions())
            .build();
    List<String> entries = new ArrayList<>(settings.classPath());
    entries.addAll(classPath);
    shell.addToClasspath(String.join(File.pathSeparator, entries));
    analysis = shell.sourceCodeAnalysis();
    variables = new Variables(shell, execution, wrappers);
    lines = new Lines(shell);
    errors = new Errors(shell, lines, variables.gone());
    startupScripts = new ArrayList<>(settings.startupScripts());
    run(imports.replace('\n', ' '), List.of(), new Place(imports, 0, 1), new ArrayList<>());
  }

  /** The shell, for help and completion. */
  public JShell shell() {
    return shell;
  }

  /**
   * Returns the value of the cell's last snippet, if that is an expression.
   *
   * @param code the cell after its magics have been turned into Java
   * @param typed the cell as the user typed it
   * @param count the number that Jupyter shows beside it
   * @throws CellError at the first snippet that fails
   */
  public @Nullable Object evaluate(String code, String typed, int count) {
    if (depth++ == 0) {
      stopAsked = false;
    }
    Leftovers leftovers = new Leftovers(shell);
    try {
      while (!startupScripts.isEmpty()) {
        String script = startupScripts.remove(0);
        evaluateSnippets(script, script, 0);
      }
      return evaluateSnippets(code, typed, count);
    } finally {
      if (--depth == 0) {
        if (wrappers.anyChanged()) {
          afterChanges.accept(value -> Contents.anyMatch(value, wrappers::isOutdated));
        }
        variables.takeNotices().forEach(notices);
        leftovers.notices().forEach(notices);
      }
    }
  }

  /**
   * After a cell that replaced declarations, the listener can ask whether a value uses the old
   * ones.
   */
  public void afterChanges(Consumer<Predicate<Object>> listener) {
    afterChanges = listener;
  }

  /** Runs a cell's code later, in such a way that the stop button works. */
  public Object call(Callable<Object> code, int count) {
    try {
      execution.run(code);
      return Objects.requireNonNull(execution.takeValue());
    } catch (InvocationTargetException | InterruptedException e) {
      throw errors.atRunTime(execution.thrown(), count);
    }
  }

  /** Describes what a cell's code threw later, as behind a slider. Any thread may call it. */
  public CellError explain(Throwable thrown) {
    return thrown instanceof CellError error ? error : errors.atRunTime(thrown, -1);
  }

  /** Stops the running cell. Any thread may call it. */
  public void interrupt() {
    stopAsked = true;
    execution.interrupt();
  }

  @Override
  public void close() {
    shell.close();
  }

  private @Nullable Object evaluateSnippets(String code, String typed, int count) {
    List<String> snippets = new ArrayList<>();
    CompletionInfo info = analysis.analyzeCompletion(code);
    for (; info.completeness().isComplete(); info = analysis.analyzeCompletion(info.remaining())) {
      snippets.add(info.source());
    }
    List<Snippet> waiting = new ArrayList<>();
    Object value = null;
    int line = 1;
    for (String snippet : snippets) {
      if (stopAsked) {
        throw CellError.of(new Execution.Stopped("The cell was stopped."));
      }
      Place place = new Place(typed, count, line);
      String source = Rewrites.of(snippet, snippets, editions++);
      makeRoomFor(source, snippets);
      Overloads overloads = new Overloads(shell);
      value = evaluateSnippet(source, place, waiting);
      for (Snippet method : overloads.leftBehind()) {
        run(method.source(), List.of(), lines.placeOf(method).orElse(place), new ArrayList<>());
      }
      line += Code.lineAt(snippet, snippet.length()) - 1;
    }
    if (info.completeness() != SourceCodeAnalysis.Completeness.EMPTY) {
      throw unfinished(info, new Place(typed, count, line));
    }
    // Only now, since a class may name one that comes later in its cell.
    for (Snippet snippet : waiting) {
      if (shell.status(snippet) == Snippet.Status.RECOVERABLE_NOT_DEFINED
          || shell.status(snippet) == Snippet.Status.REJECTED) {
        throw errors.atCompileTime(snippet, count);
      }
    }
    return value;
  }

  private @Nullable Object evaluateSnippet(String source, Place place, List<Snippet> waiting) {
    List<Declarator> declarators = mayRedeclare(source) ? Declarator.in(source) : List.of();
    if (declarators.isEmpty()) {
      return run(source, List.of(), place, waiting);
    }
    declarators.forEach(declarator -> declare(declarator, place, waiting));
    return null;
  }

  /** JShell refuses to edit a sealed type while the subtypes of its earlier edition are there. */
  private void makeRoomFor(String source, List<String> cell) {
    Optional<TypeHead> sealed = TypeHead.of(source).filter(TypeHead::isSealed);
    if (sealed.isEmpty()
        || shell.types().anyMatch(type -> type.source().strip().equals(source.strip()))) {
      return;
    }
    List<String> coming =
        cell.stream()
            .flatMap(snippet -> TypeHead.of(snippet).stream())
            .map(TypeHead::name)
            .toList();
    for (TypeDeclSnippet type : shell.types().toList()) {
      boolean inherits =
          TypeHead.of(type.source()).filter(head -> head.inherits(sealed.get())).isPresent();
      if (type.name().equals(sealed.get().name())
          || (inherits && (coming.contains(type.name()) || !sealed.get().permits(type.name())))) {
        variables.drop(type);
      }
    }
  }

  private boolean mayRedeclare(String source) {
    String bare = Code.bare(source);
    return variables.names().stream().anyMatch(bare::contains);
  }

  /**
   * Declaring a variable again with its type is an assignment. Nothing is compiled again then, and
   * lambdas, methods and objects that read the variable see its new value.
   */
  private void declare(Declarator declarator, Place place, List<Snippet> waiting) {
    Optional<String> old = variables.named(declarator.name()).map(VarSnippet::typeName);
    Optional<String> type = old.flatMap(exists -> typeOf(declarator));
    if (type.isPresent()) {
      boolean same = shortened(type.get()).equals(shortened(old.get()));
      // A value of another type is computed aside, while the old variables are still untouched.
      List<SnippetEvent> events =
          variables.evaluate(
              same ? declarator.asAssignment(old.get()) : declarator.renamed(SPARE_NAME),
              List.of());
      if (events.get(0).status() == Snippet.Status.VALID) {
        conclude(events, place, waiting);
        if (!same) {
          variables.rename(SPARE_NAME, declarator.name());
        }
        return;
      } else if (events.get(0).status().isActive()) {
        variables.drop(events.get(0).snippet());
      }
    }
    run(declarator.source(), List.of(declarator.name()), place, waiting);
  }

  /** The type that is declared or inferred, unless it is an anonymous class. */
  private Optional<String> typeOf(Declarator declarator) {
    return analysis.sourceToSnippets(declarator.renamed(SPARE_NAME)).get(0)
                instanceof VarSnippet variable
            && !variable.typeName().contains("<anonymous")
        ? Optional.of(variable.typeName())
        : Optional.empty();
  }

  /** JShell names the type of a {@code var} in full where it misses the import. */
  private static String shortened(String type) {
    return type.replaceAll(
        "\\s|\\b(?:natgrad\\.\\w+|tech\\.tablesaw\\.api|java\\.(?:lang|util|util\\.function))\\.(?=[A-Z])",
        "");
  }

  private @Nullable Object run(
      String source, List<String> redeclared, Place place, List<Snippet> waiting) {
    List<SnippetEvent> events = variables.evaluate(source, redeclared);
    Optional<String> rival = events.stream().findFirst().flatMap(this::rivalOfLibrary);
    if (rival.isPresent()) {
      // The user's own import wins, so that a new name in the library breaks no notebook.
      Snippet choice =
          variables.evaluate("import " + rival.get() + ";", List.of()).get(0).snippet();
      variables.repair();
      try {
        return run(source, redeclared, place, waiting);
      } catch (CellError e) {
        if (!e.name().equals("CompileError")) {
          throw e;
        }
        variables.drop(choice);
      }
    }
    return conclude(events, place, waiting);
  }

  /** The other class, if a snippet was refused for a name that the library also has. */
  private Optional<String> rivalOfLibrary(SnippetEvent event) {
    return shell
        .diagnostics(event.snippet())
        .filter(error -> error.getCode().equals("compiler.err.ref.ambiguous"))
        .map(error -> AMBIGUITY.matcher(error.getMessage(Locale.ROOT)).results())
        .map(found -> found.map(match -> match.group(1)).toList())
        .filter(both -> both.stream().anyMatch(name -> name.startsWith("natgrad.")))
        .flatMap(List::stream)
        .filter(name -> !name.startsWith("natgrad."))
        .filter(name -> shell.imports().noneMatch(known -> known.fullname().equals(name)))
        .findFirst();
  }

  private @Nullable Object conclude(List<SnippetEvent> events, Place place, List<Snippet> waiting) {
    Object value = execution.takeValue();
    CellError failure = null;
    boolean shown = false;
    for (SnippetEvent event : events) {
      lines.note(event, place);
      if (event.causeSnippet() != null) {
        continue;
      }
      Snippet snippet = event.snippet();
      shown = SHOWN.contains(snippet.subKind());
      if (event.exception() != null) {
        Throwable thrown =
            event.exception() instanceof EvalException ? execution.thrown() : event.exception();
        failure = failure != null ? failure : errors.atRunTime(thrown, place.count());
      } else if (event.status() == Snippet.Status.RECOVERABLE_NOT_DEFINED
          && !(snippet instanceof VarSnippet)) {
        waiting.add(snippet);
      } else if (!event.status().isDefined()) {
        failure = failure != null ? failure : errors.atCompileTime(snippet, place.count());
        if (snippet instanceof VarSnippet variable && shell.status(variable).isActive()) {
          variables.discard(variable);
        }
      }
    }
    variables.repair();
    if (failure != null) {
      throw failure;
    }
    return shown ? value : null;
  }

  private CellError unfinished(CompletionInfo rest, Place place) {
    String source = rest.source() == null ? rest.remaining() : rest.source();
    if (rest.completeness() == SourceCodeAnalysis.Completeness.UNKNOWN) {
      // It does not parse, so nothing runs, and the compiler says where.
      SnippetEvent event = variables.evaluate(source, List.of()).get(0);
      lines.note(event, place);
      return errors.atCompileTime(event.snippet(), place.count());
    }
    String bare = Code.bare(source);
    return Errors.compileError(
        List.of(
            "the cell ends in the middle of a statement; is a bracket or a quotation mark missing?",
            place.show(
                Code.lineAt(bare, bare.length() - bare.stripLeading().length()), place.count())));
  }

  private static ExecutionControlProvider provide(Execution execution) {
    return new ExecutionControlProvider() {
      @Override
      public String name() {
        return "natgrad";
      }

      @Override
      public ExecutionControl generate(ExecutionEnv env, Map<String, String> parameters) {
        return execution;
      }
    };
  }
}
