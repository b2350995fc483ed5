# Part of the orcaclip launcher: builds one application of a checkout. Reads $java, $home and $app; sets $jars.
#
# Each build is copied to a new folder under target/launcher, so Maven never rewrites a jar under a running command.
# The file <app>.current names that folder, and is dated from when its build began.

state=$home/target/launcher

is_built() {
  local current=$state/$app.current folder module changed sources=("$home/pom.xml" "$home/examples/pom.xml")
  [ -f "$current" ] && IFS= read -r folder <"$current" || return 1
  jars=$state/$folder
  local modules=(hls-core wav-writer clip-api examples/cli-kit "examples/$app")
  case $app in clip-worker | model-scan) modules+=(examples/training-set) ;; esac
  case $app in model-scan) modules+=(testing/test-archive) ;; esac
  for module in "${modules[@]}"; do
    sources+=("$home/$module/pom.xml" "$home/$module/src/main")
  done
  # A deleted file shows in its folder's time. BusyBox has no -cnewer, which also sees files that come with old dates.
  changed=$(find "${sources[@]}" -cnewer "$current" 2>/dev/null || find "${sources[@]}" -newer "$current" 2>&1 || true)
  [ -z "$changed" ] && [ -f "$jars/$app.jar" ]
}

build() {
  if ! mkdir -p "$state" 2>/dev/null || [ ! -w "$state" ]; then
    if is_built; then return; fi
    echo "error: orcaclip must be built first, and $state cannot be written. Run it once as the checkout's owner." >&2
    exit 1
  fi
  # The system lets go of this lock however the holder ends. macOS has no flock command, but it has Perl.
  exec 9>>"$state/lock"
  if type -P flock >/dev/null; then flock 9; else perl -e 'open(my $lock, ">>&=", 9) or die; flock($lock, 2) or die'; fi
  is_built || package
  has_own_classes || archive_classes || true
  exec 9>&-
}

package() {
  local log=$state/$app.log target=$home/examples/$app/target previous=${jars:-} old
  if ! type -P mvn >/dev/null; then
    echo "error: building orcaclip needs Maven, and mvn is not on PATH. Install it (apt install maven, brew install maven)." >&2
    exit 1
  fi
  echo "Building $app. That happens on first use, and after its sources change..." >&2
  jars=$(mktemp -d "$state/$app.build.XXXXXX")
  chmod a+rx "$jars"
  printf '%s\n' "${jars##*/}" >"$jars/current"
  if ! (cd "$home" && MAVEN_OPTS="-XX:TieredStopAtLevel=1 ${MAVEN_OPTS:-}" mvn -B -q -pl "examples/$app" -am package \
    -Dmaven.test.skip -Dmaven.javadoc.skip -Dmaven.source.skip -Dassembly.skipAssembly) >"$log" 2>&1 </dev/null; then
    rm -rf "$jars"
    head -n 20 "$log" >&2
    echo "error: the build failed; all of its output is in $log. It needs a JDK, 17 or later." >&2
    exit 1
  fi
  cp -R "$target/$app.jar" "$target/lib" "$jars/"
  mv -f "$jars/current" "$state/$app.current"
  # The build before stays, for a command that has just chosen it.
  for old in "$state/$app".build.*; do
    [ "$old" = "$jars" ] || [ "$old" = "$previous" ] || rm -rf "$old"
  done
}
