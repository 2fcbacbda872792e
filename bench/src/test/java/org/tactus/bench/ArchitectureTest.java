package org.tactus.bench;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.tactus.alignment.Findings;
import org.tactus.internal.support.Interpolation;

/** The rules between modules and packages. They stand here because bench is built last. */
class ArchitectureTest {
  private static final List<Path> MODULES =
      Stream.of("core", "cli", "plugin").map(Programs.root()::resolve).toList();
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .importPaths(MODULES.stream().map(module -> module.resolve("target/classes")).toList());

  private static final String CLI = "org.tactus.cli..";
  private static final String PLUGIN = "org.tactus.plugin..";
  private static final String INTERNAL = "org.tactus.internal..";
  private static final String SEARCH = "org.tactus.search";
  private static final String NOTATION = "org.tactus.notation";
  private static final String FACADE = "org.tactus.internal.facade";
  private static final DescribedPredicate<JavaClass> CORE = not(resideInAnyPackage(CLI, PLUGIN));

  /** All that is internal but the helpers for text and files. */
  private static final DescribedPredicate<JavaClass> WORKINGS =
      resideInAPackage(INTERNAL)
          .and(not(resideInAnyPackage("..internal.support.text", "..internal.read")));

  private static final String[] VALUES = {
    "org.tactus.common", "org.tactus.score", "org.tactus.audio", "org.tactus.alignment"
  };
  private static final String[] AFTER_ALIGNING = {"org.tactus.tempo", "org.tactus.export"};

  private static void forbid(DescribedPredicate<JavaClass> users, String... packages) {
    forbid(users, resideInAnyPackage(packages));
  }

  private static void forbid(
      DescribedPredicate<JavaClass> users, DescribedPredicate<JavaClass> used) {
    noClasses().that(users).should().dependOnClassesThat(used).check(PRODUCT);
  }

  @Test
  void theCoreHasNoWindowTerminalOrHost() {
    forbid(CORE, CLI, PLUGIN, "java.awt..", "javax.swing..", "picocli..");
    noClasses().that(CORE).should(ACCESS_STANDARD_STREAMS).check(PRODUCT);
    noClasses().that(CORE).should().callMethod(System.class, "exit", int.class).check(PRODUCT);
  }

  @Test
  void theCommandAndThePluginStayApartAndEnterTheCoreByOneFacade() {
    forbid(resideInAPackage(CLI), PLUGIN);
    forbid(resideInAPackage(PLUGIN), CLI);
    forbid(
        resideInAnyPackage(CLI, PLUGIN),
        resideInAPackage(INTERNAL).and(not(resideInAPackage(FACADE))));
    forbid(CORE.and(not(resideInAPackage(FACADE))), FACADE);
  }

  @Test
  void nothingUsesTheNetwork() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .haveNameMatching("java\\.net\\.(http\\..*|.*Socket|.*URLConnection)|.*\\.SocketChannel")
        .check(PRODUCT);
  }

  @Test
  void valuesDependOnlyOnValues() {
    classes()
        .that(resideInAnyPackage(VALUES))
        .should()
        .onlyDependOnClassesThat(
            resideInAnyPackage(VALUES)
                .or(equivalentTo(Interpolation.class))
                .or(not(resideInAPackage("org.tactus.."))))
        .check(PRODUCT);
  }

  @Test
  void whatFollowsTheAlignmentDoesNotKnowWhichMethodRan() {
    forbid(resideInAnyPackage(AFTER_ALIGNING), WORKINGS.or(resideInAPackage("org.tactus")));
    forbid(resideInAPackage(INTERNAL), AFTER_ALIGNING);
    forbid(resideInAPackage(INTERNAL), SEARCH);
    forbid(
        resideInAPackage(SEARCH),
        WORKINGS
            .or(resideInAPackage("org.tactus"))
            .and(not(resideInAnyPackage("..internal.listen", "..papers.signal"))));
  }

  @Test
  void notationKnowsHowMusicXmlIsReadAndNothingOfAligning() {
    forbid(
        resideInAPackage(NOTATION),
        WORKINGS
            .or(resideInAPackage("org.tactus"))
            .and(not(resideInAnyPackage("..read.musicxml", "..read.xml"))));
    forbid(resideInAPackage(INTERNAL), NOTATION);
  }

  @Test
  void eachInternalPackageUsesOnlyThoseBeforeIt() {
    assertLayers(
        "org.tactus.internal.",
        "support",
        "read",
        "listen",
        "stretch",
        "match",
        "expect",
        "align",
        "follow",
        "papers",
        "facade");
    assertLayers(
        "org.tactus.internal.align.",
        "midi",
        "method",
        "parts",
        "slips",
        "route",
        "pulse",
        "beats",
        "grid",
        "hints",
        "sheet",
        "drift",
        "onsets",
        "timing",
        "judge",
        "notes",
        "pins",
        "lay",
        "survey",
        "contest");
  }

  /** Every package right under the parent must be listed. */
  private static void assertLayers(String parent, String... layers) {
    List<String> order = Stream.of(layers).map(layer -> parent + layer + "..").toList();
    classes()
        .that()
        .resideInAPackage(parent + "*..")
        .should()
        .resideInAnyPackage(order.toArray(String[]::new))
        .check(PRODUCT);
    for (int i = 1; i < order.size(); i++) {
      forbid(resideInAnyPackage(order.subList(0, i).toArray(String[]::new)), order.get(i));
    }
  }

  /** The other two copy every series, whatever its name. */
  @Test
  void onlySeriesLooksUpAFindingByName() {
    noClasses()
        .that()
        .haveNameNotMatching(".*\\.(Series|AlignmentJson|Playings)")
        .should()
        .callMethod(Findings.class, "series")
        .check(PRODUCT);
  }

  @Test
  void everyPackageSaysItsJob() {
    assertThat(PRODUCT.stream().map(JavaClass::getPackageName).distinct())
        .map(name -> "src/main/java/" + name.replace('.', '/') + "/package-info.java")
        .allMatch(info -> MODULES.stream().anyMatch(module -> Files.exists(module.resolve(info))));
  }

  @Test
  void noTwoClassesShareAName() {
    assertThat(PRODUCT.stream().filter(JavaClass::isTopLevelClass).map(JavaClass::getSimpleName))
        .filteredOn(name -> !name.equals("package-info"))
        .doesNotHaveDuplicates();
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("org.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void thePublicApiShowsNoInternalType() {
    assertThat(
            PRODUCT.that(CORE.and(not(resideInAPackage(INTERNAL)))).stream()
                .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(type -> type.getMembers().stream())
                .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC)))
        .isNotEmpty()
        .noneMatch(
            member ->
                member.getAllInvolvedRawTypes().stream().anyMatch(resideInAPackage(INTERNAL)));
  }
}
