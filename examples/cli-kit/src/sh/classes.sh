# Part of the orcaclip launcher: the class-data archive, which spares each run the parsing of some thousand classes.
# Reads $java, $home, $app and $jars.

# Each application has its own archive. An archive fits one JVM and one place. classes.for names both, and
# bears the date of that java.
has_own_classes() {
  local made_for
  [ -f "$jars/lib/classes.for" ] && IFS= read -r made_for <"$jars/lib/classes.for" && [ "$made_for" = "$java $jars" ] &&
    [ ! "$java" -nt "$jars/lib/classes.for" ] && [ ! "$java" -ot "$jars/lib/classes.for" ]
}

# Lists the classes that a rehearsal loads, then archives them. If that fails, commands only start more slowly.
archive_classes() {
  local scratch rehearsal status=0 samples=$home/sample-archive
  [ -d "$samples" ] || samples=$home/examples/sample-archive
  scratch=$(mktemp -d "$jars/lib/warmup.XXXXXX") || return
  rehearsal=(-jar "$jars/$app.jar" --help)
  if [ "$app" = clip-worker ]; then
    rehearsal=(-cp "$jars/$app.jar" io.orcaclip.worker.warmup.WarmUp "$scratch")
  elif [ "$app" = noise-analysis ]; then
    rehearsal=(-cp "$jars/$app.jar" io.orcaclip.noise.cli.Rehearsal "$scratch" "$samples")
  elif [ "$app" = model-scan ]; then
    rehearsal=(-jar "$jars/$app.jar" scan --archive "$samples" --feed orcasound_lab --start 2025-09-12T10:00:00Z
      --duration 20 --to "$scratch/scan" --cache '')
  fi
  # A static archive, because Java 17's dynamic ones leave out old class files, and picocli's are.
  if "$java" "-XX:DumpLoadedClassList=$scratch/list" -XX:TieredStopAtLevel=1 "-Dorcaclip.home=$home" "${rehearsal[@]}" &&
    "$java" -Xshare:dump "-XX:SharedClassListFile=$scratch/list" "-XX:SharedArchiveFile=$scratch/classes.jsa" \
      -cp "$jars/$app.jar"; then
    mv -f "$scratch/classes.jsa" "$jars/lib/$app.jsa"
  else
    rm -f "$jars/lib/$app.jsa"
    status=1
  fi >"$jars/lib/$app.log" 2>&1 </dev/null
  printf '%s\n' "$java $jars" >"$jars/lib/classes.for"
  touch -r "$java" "$jars/lib/classes.for"
  rm -rf "$scratch"
  [ $status = 0 ] || echo "warning: commands will start more slowly; see $jars/lib/$app.log" >&2
  return $status
}
