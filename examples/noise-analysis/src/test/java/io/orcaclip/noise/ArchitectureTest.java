package io.orcaclip.noise;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.lang.conditions.ArchConditions.be;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses MAIN = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("io.orcaclip.noise");

    @Test
    void internalPackagesHaveNoCircles() {
        slices().matching("io.orcaclip.noise.internal.(*)..")
                .should()
                .beFreeOfCycles()
                .check(MAIN);
    }

    @Test
    void nothingDependsOnTheCommands() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..noise.cli")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("..noise.cli")
                .check(MAIN);
    }

    @Test
    void theLibraryIsUsedThroughItsApi() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("io.orcaclip.clip.internal..", "io.orcaclip.hls.internal..")
                .check(MAIN);
    }

    @Test
    void everyPublicTypeIsDocumentedOrInternal() {
        classes()
                .that()
                .arePublic()
                .and()
                .areTopLevelClasses()
                .and()
                .resideOutsideOfPackages("..internal..", "..cli")
                .should(be(belongToAnyOf(PublicApiTest.DOCUMENTED.toArray(Class<?>[]::new))))
                .check(MAIN);
    }
}
