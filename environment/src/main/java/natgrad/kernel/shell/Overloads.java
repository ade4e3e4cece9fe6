package natgrad.kernel.shell;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import jdk.jshell.JShell;
import jdk.jshell.MethodSnippet;

/**
 * Methods of one name that JShell compiles again together end up in one class. If one of them is
 * then replaced, its old edition stays there beside the others, and every call of it is ambiguous.
 */
final class Overloads {
  private final JShell shell;
  private final Map<MethodSnippet, String> homes;

  /** Notes the class of each method whose name another one has too. */
  Overloads(JShell shell) {
    this.shell = shell;
    homes =
        shell.methods().collect(Collectors.groupingBy(MethodSnippet::name)).values().stream()
            .filter(namesakes -> namesakes.size() > 1)
            .flatMap(List::stream)
            .filter(method -> shell.status(method).isDefined())
            .collect(Collectors.toMap(method -> method, this::homeOf));
  }

  /** The methods that still share a class with one that has left it since. */
  List<MethodSnippet> leftBehind() {
    List<String> outdated =
        homes.keySet().stream().filter(method -> !stayed(method)).map(homes::get).toList();
    return shell
        .methods()
        .filter(method -> outdated.contains(homes.get(method)) && stayed(method))
        .toList();
  }

  private boolean stayed(MethodSnippet method) {
    return shell.status(method).isDefined() && homeOf(method).equals(homes.get(method));
  }

  private String homeOf(MethodSnippet method) {
    return shell.sourceCodeAnalysis().wrapper(method).fullClassName();
  }
}
