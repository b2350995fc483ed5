/** Only for the module path: a class-path project needs no such file. */
module org.example.starter {
    requires io.orcaclip.clip;
}
