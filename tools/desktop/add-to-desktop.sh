#!/bin/sh
# Puts the Pliant of this folder in the user's menu, and has it open *.pliant.json. With --remove, undoes that.
set -eu
folder="$(dirname "$(readlink -f "$0")")"
data="${XDG_DATA_HOME:-$HOME/.local/share}"
entry="$data/applications/pliant.desktop"
type="$data/mime/packages/pliant.xml"
mkdir -p "$data/applications" "$data/mime/packages"

if [ "${1:-}" = --remove ]; then
  rm -f "$entry" "$type"
else
  # A desktop entry escapes twice: within a quoted argument, then as a value.
  program="$(printf '%s' "$folder/pliant" | sed 's/["`$\\]/\\&/g; s/\\/\\\\/g; s/%/%%/g')"
  cat >"$entry" <<END
[Desktop Entry]
Type=Application
Name=Pliant
Exec="$program" %f
Icon=$folder/resources/pliant/assets/icon.png
Categories=Graphics;
MimeType=application/x-pliant+json;
END
  cat >"$type" <<END
<?xml version="1.0" encoding="utf-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-pliant+json">
    <comment>Pliant scene</comment>
    <sub-class-of type="application/json"/>
    <glob pattern="*.pliant.json"/>
  </mime-type>
</mime-info>
END
fi
update-mime-database "$data/mime"
update-desktop-database "$data/applications"
