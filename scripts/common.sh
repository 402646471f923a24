# shellcheck shell=bash
# Sourced by the other scripts. Those that run board code on nanoCLR take two ready tools from the environment:
#   NANOCLR                an executable that runs the .pe files given as its arguments
#   NF_METADATA_PROCESSOR  the metadata processor's command-line executable, version 3

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# Ends the script with code 77, "skipped", unless both tools are there.
require_nanoclr() {
  [ -n "${NANOCLR:-}" ] && [ -n "${NF_METADATA_PROCESSOR:-}" ] && return
  echo "skipped: $(basename "$0") needs NANOCLR and NF_METADATA_PROCESSOR (see docs/development.md)" >&2
  exit 77
}

# Whether nanoFramework's hardware packages and its metadata processor's can be restored.
can_build_for_board() {
  dotnet restore "$root/src/Firmware/Firmware.csproj" -p:Board=true > /dev/null 2>&1
}

# The folder that holds the core library's mscorlib.dll and mscorlib.pe.
core_library() {
  dotnet msbuild "$root/src/Orientation/Orientation.csproj" -p:TargetFramework=netnano1.0 -getProperty:CoreLibraryFolder
}

# build PROJECT: builds it quietly, and shows the log only if that fails.
build() {
  local log
  log=$(dotnet build "$@" -c Release --nologo -v quiet 2>&1) || { echo "$log" >&2; return 1; }
}

# to_pe FOLDER: converts every assembly in it, and puts the core library's own .pe beside them.
to_pe() {
  local folder=$1 hints=() assembly name log
  for assembly in "$folder"/*.dll "$folder"/*.exe; do
    [ -f "$assembly" ] && name=$(basename "$assembly") && hints+=(-loadHints "${name%.*}" "$assembly")
  done
  for assembly in "$folder"/*.dll "$folder"/*.exe; do
    if [ ! -f "$assembly" ] || [ "$assembly" = "$folder/mscorlib.dll" ]; then continue; fi
    rm -f "${assembly%.*}.pe"
    log=$("$NF_METADATA_PROCESSOR" "${hints[@]}" -parse "$assembly" -compile "${assembly%.*}.pe" false 2>&1) || true
    [ -s "${assembly%.*}.pe" ] || { echo "$log" >&2; echo "cannot convert $assembly" >&2; return 1; }
  done
  cp -f "$(core_library)/mscorlib.pe" "$folder/"
}

# pe_files FOLDER NAME: sets the array pe to the folder's .pe files, the program to run last.
pe_files() {
  pe=("$1/mscorlib.pe")
  local file
  for file in "$1"/*.pe; do
    [ "$file" = "$1/mscorlib.pe" ] || [ "$file" = "$1/$2.pe" ] || pe+=("$file")
  done
  pe+=("$1/$2.pe")
}

# run_pe FOLDER NAME [WRAPPER...]: converts the folder and runs the named program, through a wrapper such as timeout if given.
run_pe() {
  to_pe "$1" && pe_files "$1" "$2" && "${@:3}" "$NANOCLR" "${pe[@]}" | tr -d '\r'
}
