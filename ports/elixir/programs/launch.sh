# Shared by the scripts in bin/, which set $root to the project's folder first.

build="$root/_build/dev"
ebin="$build/lib/copse/ebin"

# Treat file names as UTF-8 even with LANG=C, or the VM warns at every start.
export ELIXIR_ERL_OPTIONS="+fnu ${ELIXIR_ERL_OPTIONS:-}"

# Mix is slow to start, so it runs only if a source is newer than the last build. It must not
# touch the program's input or output.
compile() {
  stamp="$build/launched"
  if [ -f "$stamp" ] && [ -f "$ebin/copse.app" ] &&
    [ -z "$(find "$root/mix.exs" "$root/lib" "$root/programs" -newer "$stamp")" ]; then
    return
  fi
  mkdir -p "$build"
  touch "$stamp.$$"
  if (cd "$root" && MIX_ENV=dev MIX_BUILD_PATH="$build" mix compile) </dev/null >&2; then
    mv "$stamp.$$" "$stamp"
  else
    rm "$stamp.$$"
    exit 1
  fi
}

# launch MODULE [ARGUMENT...]
launch() {
  compile
  module=$1
  shift
  exec elixir -pa "$ebin" -e "Copse.Programs.$module.main(System.argv())" -- "$@"
}
