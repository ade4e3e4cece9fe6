package natgrad.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ValuesTest {
  private final Session session = new Session();

  @AfterEach
  void close() {
    session.close();
  }

  /** Cells, separated by ⏎, and after ⇒ the value of the last. None of them deserves a notice. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "var a = 1; ⏎ var b = a + 1; ⏎ var a = 2; ⏎ b ⇒ 2",
        "var a = 1; ⏎ var b = a + 1; ⏎ var a = List.of(); ⏎ b ⇒ 2",
        "int m() { return 1; } ⏎ var v = m(); ⏎ int m() { return 2; } ⏎ v ⇒ 1",
        "int m() { return 1; } ⏎ var v = m(); ⏎ void m() {} ⏎ v ⇒ 1",
        "var n = Neuron.PAPER; Panel p = Plot.raster(Afferents.poisson(1, 5).sample(1, 1));"
            + " ⏎ // more\nimport java.awt.*;\nimport java.time.*; ⏎ n != null && p != null ⇒ true",
        "class A { B b; } class B { A a; } ⏎ new A().b == null ⇒ true",
        "class A { B b; } class B { A a; } ⏎ class A { B b; int k = 3; } class B { A a; } ⏎ new A().k ⇒ 3",
        "sealed interface S permits P, Q {}\nrecord P(int x) implements S {}\nrecord Q() implements S {}"
            + " ⏎ S s = new P(4); ⏎ s ⇒ P[x=4]",
        "sealed interface S {}\nrecord P(int x) implements S {}\nrecord Q(S s) implements S {}"
            + " ⏎ sealed interface S {}\nrecord P(int y) implements S {}\nrecord Q(S s) implements S {}"
            + " ⏎ new Q(new P(4)) ⇒ Q[s=P[y=4]]",
        "sealed interface S {}\nrecord P() implements S {}\nrecord Q() implements S {}"
            + " ⏎ sealed interface S {}\nrecord P() implements S {}\nrecord R() implements S {}"
            + " ⏎ (S) new R() ⇒ R[]",
        "double r = 1; ⏎ DoubleSupplier l = () -> r; ⏎ double r = 2; ⏎ l.getAsDouble() ⇒ 2.0",
        "double q = 0, r = 1; ⏎ DoubleSupplier l = () -> r; ⏎ final double q = 5, r = q + 1; ⏎ l.getAsDouble() ⇒ 6.0",
        "double[] r = {1}; ⏎ DoubleSupplier l = () -> r[0]; ⏎ double[] r = {3}; ⏎ l.getAsDouble() ⇒ 3.0",
        "var r = Rules.natural(1); ⏎ DoubleSupplier l = () -> r.eta(); ⏎ ThreeTermRule r = Rules.natural(2); ⏎ l.getAsDouble() ⇒ 2.0",
        "double r = 1; class C { double f() { return r; } } C c = new C(); ⏎ double r = 2; ⏎ c.f() ⇒ 2.0",
        "double r = 1; ⏎ class K { static double tau = 2 * r; } ⏎ K.tau ⏎ double r = 2;"
            + " ⏎ class K { static double tau = 2 * r; } ⏎ K.tau ⇒ 4.0",
        "class K { static double tau = 1; } ⏎ K.tau ⏎ class K { static double tau = 2; } ⏎ K.tau ⇒ 2.0",
        "record P(int x) {} P p = new P(1); ⏎ record P(int x) {} ⏎ p ⇒ P[x=1]",
        "record P(int x) {} P p = new P(1); ⏎ record P(int y) {} P p = new P(2); ⏎ p ⇒ P[y=2]",
        "String t = \"\"\"\n%d spikes\"\"\"; int m = 7\n %2; ⏎ t.formatted(m) ⇒ 1 spikes",
        "var n = 3; ⏎ var n = n / 2.0; ⏎ n ⇒ 1.5",
        "int n = 3; ⏎ int n = n + 1; ⏎ n ⇒ 4",
        "int n = 3; ⏎ int n; ⏎ n ⇒ 0",
        "var o = new Object() { int k = 7; }; ⏎ import java.time.*; ⏎ o.k ⇒ 7",
        "String s = \"System.exit(1)\"; ⏎ s ⇒ System.exit(1)",
        "Date d = new Date(5); ⏎ import java.sql.Date; ⏎ d.getTime() ⇒ 5"
      })
  void aVariableKeepsItsValue(String story) {
    String[] sides = story.split(" ⇒ ");
    assertThat(session.run(sides[0].split(" ⏎ "))).hasToString(sides[1]);
    assertThat(session.notices).isEmpty();
  }

  @Test
  void aVariableOfAnEditedRecordIsSaidToBeGone() {
    session.run(
        "record P(int x) {}", "P p = new P(1); int k = p.x();", "record P(int x, int y) {}");
    assertThat(session.notices).singleElement().asString().startsWith("`p` is gone");
    assertThat(session.error("p")).contains("`p` is gone");
    assertThat(session.run("k")).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "int m() { return 1; } ⏎ IntSupplier l = () -> m(); ⏎ int m() { return 2; }",
        "int r = 1; ⏎ DoubleSupplier l = () -> r; ⏎ double r = 2;",
        "record P() {} ⏎ var l = new ArrayList<Object>(); l.add(new P()); ⏎ record P(int x) {}",
        "double g(double x) { return x; } ⏎ Rule make() { return Rules.natural(1).withGain(r -> g(r)); }"
            + " ⏎ Rule l = make(); ⏎ double g(double x) { return 2 * x; }"
      })
  void aVariableThatHoldsOldCodeIsNamed(String story) {
    session.run(story.split(" ⏎ "));
    assertThat(session.notices).singleElement().asString().startsWith("`l` still uses");
  }

  @Test
  void anOverloadCanBeEditedAfterBothWereCompiledAgainTogether() {
    session.run(
        "double k = 1;",
        "double f(double x) { return x * k; }",
        "String f(String s) { return s + k; }",
        "double g() { return f(1.0); }",
        "int k = 2;",
        "double f(double x) { return 10 * x * k; }");
    assertThat(session.run("f(1.0) + \" \" + g() + \" \" + f(\"k\")")).isEqualTo("20.0 20.0 k2");
  }

  @Test
  void staticFieldsThatStartAfreshAndOverloadsThatStayAreNamed() {
    session.run(
        "int h() { return 1; } class S { static int v = 1; int k() { return h(); } }",
        "S.v = 4;",
        "int h() { return 2; }");
    session.run(
        "int f(int v) { return 1; }",
        "int f(double v) { return 2; }",
        "int f(double v) { return 3; }");
    assertThat(session.notices).hasSize(2);
    assertThat(session.notices.get(0)).contains("static fields of `S`");
    assertThat(session.notices.get(1)).contains("`f(int)` still exists");
  }

  @Test
  void aDeclarationThatFailsLeavesNoZero() {
    session.run(
        "double fail() { throw new IllegalStateException(); } double kept = 1; int other = 2;");
    for (String cell :
        List.of(
            "double fresh = fail();",
            "double kept = fail();",
            "double other = fail();",
            "Missing other = null;",
            "Missing unknown = null;",
            "double kept = \"text\";")) {
      session.error(cell);
    }
    assertThat(session.run("class Missing {}", "kept + \" \" + other")).isEqualTo("1.0 2");
    assertThat(session.error("fresh")).contains("cannot find symbol");
    assertThat(session.error("unknown")).contains("cannot find symbol");
  }

  @Test
  void aRuntimeErrorNamesItsLinesAndCauses() {
    session.run("int half(int[] a) {\n  return a[7] / 2;\n}", "int k = 0;");
    assertThat(
            session.error(
                """
                int k = 1; // again

                try {
                  half(new int[2]);
                } catch (RuntimeException e) {
                  throw new IllegalStateException("outer", e);
                }"""))
        .isEqualTo(
            """
            IllegalStateException: outer
              at line 6: throw new IllegalStateException("outer", e);
            caused by ArrayIndexOutOfBoundsException: Index 7 out of bounds for length 2
              at line 2 of cell [1]: return a[7] / 2;
              at line 4: half(new int[2]);""");
    assertThat(session.error("1;\n\nint k =\n  Afferents.poisson(1, -3).size();"))
        .contains("rate must be", "at line 4: Afferents");
    assertThat(session.error("2;\nvar fresh = 1\n  + Afferents.poisson(1, -3).size();"))
        .contains("at line 3: + Afferents");
  }

  @Test
  void aCompileErrorMarksItsPlaceWithoutColour() {
    assertThat(session.error("int a = 1;\nint b = 2; int c = a + bb;"))
        .isEqualTo(
            """
            Compile error: cannot find symbol
              symbol:   variable bb
            line 2: int b = 2; int c = a + bb;
                                           ^^""");
    assertThat(session.error("1;\nclass A { B b; }")).contains("`A` needs", "class B", "line 2");
    assertThat(session.error("1;\nMath.max(1,\n 2")).contains("ends in the middle", "line 2");
    assertThat(session.error("1;\nint x = 3);")).contains("line 2");
    assertThat(session.error("String s = \"open;")).contains("Compile error", "line 1");
  }

  @Test
  void anExitIsRefusedAndNothingIsLost() {
    session.run("int k = 4;");
    assertThat(session.error("if (k > 1) System.exit(3);"))
        .contains("exit(3) would end the kernel");
    assertThat(session.error("Runtime.getRuntime().exit(0)")).contains("would end the kernel");
    assertThat(session.run("k")).isEqualTo(4);
  }

  @Test
  void aNameOfTheUsersOwnLibraryWinsOverOurs(@TempDir Path folder) throws Exception {
    Path source =
        Files.writeString(
            folder.resolve("Slider.java"),
            "package lab; public class Slider { public int k = 9; }");
    ToolProvider.getSystemJavaCompiler()
        .run(null, null, null, "-d", folder.toString(), source.toString());
    session.evaluator.shell().addToClasspath(folder.toString());
    assertThat(session.run("import lab.*;", "Slider mine = new Slider();", "mine.k")).isEqualTo(9);
  }

  @Test
  void ijavasOptionsApply() {
    try (Session set =
        new Session(
            Map.of(
                "IJAVA_STARTUP_SCRIPT", "int given = 5;",
                "IJAVA_COMPILER_OPTS", "-parameters",
                "IJAVA_TIMEOUT", "2 SECONDS"))) {
      assertThat(set.run("given")).isEqualTo(5);
      assertThat(
              set.run(
                  "class C { void f(int named) {} }",
                  "C.class.getDeclaredMethods()[0].getParameters()[0].getName()"))
          .isEqualTo("named");
      assertThat(set.error("Thread.sleep(600_000)")).contains("IJAVA_TIMEOUT");
    }
  }
}
